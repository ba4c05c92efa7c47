package schwirl.solver;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;
import schwirl.solver.boundary.State;
import schwirl.solver.gas.Variables;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Metric;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;
import schwirl.solver.time.Stage;

/** Turns the fluxes around each row of cells into a stage's new state, or into the residual. */
final class Update implements Sweep.Sink {
  private final Grid grid;
  private final Inspection inspection;
  private final Metric[] perWidth = new Metric[3];
  private final State[] registers;
  private final BorderFluxes borders;
  private final @Nullable Sources sources;
  private final Stage lastStage;
  private Stage stage;
  private boolean last;
  private Box window;
  private double time;
  private double step;

  Update(
      Grid grid,
      State[] registers,
      Stage stage,
      Inspection inspection,
      BorderFluxes borders,
      @Nullable Sources sources) {
    this.sources = sources;
    this.grid = grid;
    this.borders = borders;
    this.registers = registers;
    lastStage = stage;
    this.stage = stage;
    this.inspection = inspection;
    Arrays.setAll(perWidth, grid::inverseWidths);
    window = grid.owned();
  }

  void begin(Stage next, double now, double length, Box cells) {
    time = now;
    stage = next;
    last = next.from() == lastStage.from();
    step = length;
    window = cells;
  }

  @Override
  public void accept(Sweep sweep, int j, int k) {
    double[] start = registers[0].cells();
    double[] out = registers[stage.into()].cells();
    List<Stage.Term> terms = stage.terms();
    double[] earlier = terms.isEmpty() ? start : registers[terms.getFirst().register()].cells();
    double weight = terms.isEmpty() ? 0 : terms.getFirst().weight();
    double span = stage.share() * step;
    int count = window.size(0);
    for (int v = 0; v < Variables.count(grid.dimension()); v++) {
      int at = v * grid.plane() + grid.index(window.x0(), j, k);
      combineRow(sweep, v, j, span, start, earlier, weight, out, at, count);
      if (grid.dimension() > 2) {
        subtractOutflowOfRow(sweep, 2, v, k, span, out, at, count);
      }
      for (int t = 1; t < terms.size(); t++) {
        Stage.Term term = terms.get(t);
        addTermToRow(start, registers[term.register()].cells(), term.weight(), out, at, count);
      }
    }
    if (sources != null) {
      sources.add(registers[stage.from()].cells(), time, span, window, j, k, out);
    }
    inspection.inspect(out, window.x0(), j, k, count, last);
    borders.capture(sweep, window, j, k);
  }

  /** Writes a whole row of the residual, the rate of change of the conserved variables. */
  void residual(Sweep sweep, int register, double now, int j, int k, double[] out) {
    borders.capture(sweep, grid.owned(), j, k);
    int count = grid.owned().size(0);
    for (int v = 0; v < Variables.count(grid.dimension()); v++) {
      int at = v * grid.plane() + grid.index(0, j, k);
      inflowOfRow(sweep, v, j, out, at, count);
      if (grid.dimension() > 2) {
        subtractOutflowOfRow(sweep, 2, v, k, 1, out, at, count);
      }
    }
    if (sources != null) {
      sources.add(registers[register].cells(), now, 1, grid.owned(), j, k, out);
    }
  }

  private void inflowOfRow(Sweep sweep, int v, int j, double[] out, int at, int count) {
    Row west = sweep.below(0);
    Row south = sweep.below(1);
    Row north = sweep.above(1);
    Metric perWidthX = perWidth[0];
    double perWidthY = perWidth[1].at(j);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector alongX = west.load(v, i).sub(west.load(v, i + 1)).mul(perWidthX.along(i));
      alongX.add(south.load(v, i).sub(north.load(v, i)).mul(perWidthY)).intoArray(out, at + i);
    }
  }

  private void combineRow(
      Sweep sweep,
      int v,
      int j,
      double span,
      double[] start,
      double[] earlier,
      double weight,
      double[] out,
      int at,
      int count) {
    Row west = sweep.below(0);
    Row south = sweep.below(1);
    Row north = sweep.above(1);
    Metric perWidthX = perWidth[0];
    double perWidthY = perWidth[1].at(j);
    int first = window.x0();
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector alongX =
          west.load(v, i + 1).sub(west.load(v, i)).mul(perWidthX.along(first + i));
      DoubleVector alongY = north.load(v, i).sub(south.load(v, i)).mul(perWidthY);
      DoubleVector loss = alongX.add(alongY).mul(span);
      DoubleVector base = Lanes.load(start, at + i);
      if (weight == 0) {
        base.sub(loss).intoArray(out, at + i);
      } else {
        base.add(Lanes.load(earlier, at + i).sub(base).mul(weight).sub(loss))
            .intoArray(out, at + i);
      }
    }
  }

  private void subtractOutflowOfRow(
      Sweep sweep, int axis, int v, int index, double span, double[] out, int at, int count) {
    Row below = sweep.below(axis);
    Row above = sweep.above(axis);
    Metric metric = perWidth[axis];
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector outflow = above.load(v, i).sub(below.load(v, i)).mul(metric.load(index, i));
      Lanes.load(out, at + i).sub(outflow.mul(span)).intoArray(out, at + i);
    }
  }

  private static void addTermToRow(
      double[] start, double[] earlier, double weight, double[] out, int at, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector change = Lanes.load(earlier, at + i).sub(Lanes.load(start, at + i)).mul(weight);
      Lanes.load(out, at + i).add(change).intoArray(out, at + i);
    }
  }
}
