package schwirl.solver.operator;

import static schwirl.solver.simd.Lanes.splat;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;
import schwirl.solver.boundary.State;
import schwirl.solver.grid.AxisCoefficients;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.simd.Lanes;
import schwirl.solver.time.Stage;

/** Turns the fluxes around each row of cells into a stage's new state, or into the residual. */
public final class StageUpdate implements Sweep.Sink {
  private final Grid grid;
  private final boolean hasZ;
  private final CflScan cflScan;
  private final AxisCoefficients[] perWidth = new AxisCoefficients[3];
  private final State[] slots;
  private final InterfaceFluxes interfaceFluxes;
  private final @Nullable Sources sources;
  private final Stage lastStage;
  private Stage stage;
  private boolean last;
  private Box box;
  private double time;
  private double step;

  public StageUpdate(
      Grid grid,
      State[] slots,
      Stage stage,
      CflScan cflScan,
      InterfaceFluxes interfaceFluxes,
      @Nullable Sources sources) {
    this.sources = sources;
    this.grid = grid;
    hasZ = grid.dimension() > 2;
    this.interfaceFluxes = interfaceFluxes;
    this.slots = slots;
    lastStage = stage;
    this.stage = stage;
    this.cflScan = cflScan;
    Arrays.setAll(perWidth, grid::inverseWidths);
    box = grid.owned();
  }

  public boolean isLast(Stage other) {
    return other.from() == lastStage.from();
  }

  public void begin(Stage next, double now, double length, Box cells) {
    time = now;
    stage = next;
    last = isLast(next);
    step = length;
    box = cells;
  }

  @Override
  public void accept(Sweep sweep, int j, int k) {
    double[] start = slots[0].cells();
    double[] out = slots[stage.into()].cells();
    List<Stage.Term> terms = stage.terms();
    double[] earlier = terms.isEmpty() ? start : slots[terms.getFirst().slot()].cells();
    double weight = terms.isEmpty() ? 0 : terms.getFirst().weight();
    double span = stage.share() * step;
    int count = box.size(0);
    for (int v = 0; v < VariableLayout.count(grid.dimension()); v++) {
      int at = v * grid.variableStride() + grid.index(box.x0(), j, k);
      combineRow(sweep, v, j, k, span, start, earlier, weight, out, at, count);
      for (int t = 1; t < terms.size(); t++) {
        Stage.Term term = terms.get(t);
        addTermToRow(start, slots[term.slot()].cells(), term.weight(), out, at, count);
      }
    }
    if (sources != null) {
      sources.add(slots[stage.from()].cells(), time, span, box, j, k, out);
      sweep.addGravity(j, k, span, out);
    }
    cflScan.inspect(out, box.x0(), j, k, count, last);
    interfaceFluxes.capture(sweep, box, j, k);
  }

  /** Writes a whole row of the residual, the rate of change of the conserved variables. */
  public void rhs(Sweep sweep, int slot, double now, int j, int k, double[] out) {
    interfaceFluxes.capture(sweep, grid.owned(), j, k);
    int count = grid.owned().size(0);
    for (int v = 0; v < VariableLayout.count(grid.dimension()); v++) {
      int at = v * grid.variableStride() + grid.index(0, j, k);
      inflowOfRow(sweep, v, j, k, out, at, count);
    }
    if (sources != null) {
      sources.add(slots[slot].cells(), now, 1, grid.owned(), j, k, out);
      sweep.addGravity(j, k, 1, out);
    }
  }

  /** What leaves the cells from {@code first + i} on, for a unit volume. */
  private DoubleVector outflow(
      Sweep sweep, int v, int first, int i, double perWidthY, double perWidthZ) {
    DoubleVector alongX =
        sweep.above(0).load(v, i).sub(sweep.below(0).load(v, i)).mul(perWidth[0].along(first, i));
    DoubleVector inPlane =
        sweep.above(1).load(v, i).sub(sweep.below(1).load(v, i)).fma(splat(perWidthY), alongX);
    return hasZ
        ? sweep.above(2).load(v, i).sub(sweep.below(2).load(v, i)).fma(splat(perWidthZ), inPlane)
        : inPlane;
  }

  private void inflowOfRow(Sweep sweep, int v, int j, int k, double[] out, int at, int count) {
    double perWidthY = perWidth[1].at(j);
    double perWidthZ = perWidth[2].at(k);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      Lanes.store(out, at, i, outflow(sweep, v, 0, i, perWidthY, perWidthZ).neg());
    }
  }

  private void combineRow(
      Sweep sweep,
      int v,
      int j,
      int k,
      double span,
      double[] start,
      double[] earlier,
      double weight,
      double[] out,
      int at,
      int count) {
    double perWidthY = perWidth[1].at(j);
    double perWidthZ = perWidth[2].at(k);
    int first = box.x0();
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector gain = outflow(sweep, v, first, i, perWidthY, perWidthZ).mul(-span);
      DoubleVector base = Lanes.load(start, at, i);
      if (weight == 0) {
        Lanes.store(out, at, i, base.add(gain));
      } else {
        Lanes.store(
            out, at, i, base.add(Lanes.load(earlier, at, i).sub(base).fma(splat(weight), gain)));
      }
    }
  }

  private static void addTermToRow(
      double[] start, double[] earlier, double weight, double[] out, int at, int count) {
    for (int i = 0; i < Lanes.bounded(count); i += Lanes.COUNT) {
      DoubleVector change = Lanes.load(earlier, at, i).sub(Lanes.load(start, at, i)).mul(weight);
      Lanes.load(out, at, i).add(change).intoArray(out, at + i);
    }
  }
}
