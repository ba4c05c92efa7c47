package schwirl.solver.operator;

import java.util.List;
import jdk.incubator.vector.DoubleVector;
import schwirl.solver.boundary.State;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.simd.Lanes;
import schwirl.solver.time.RungeKutta;
import schwirl.solver.time.Slot;
import schwirl.solver.time.Stage;

/**
 * Turns the fluxes around each row of cells, and its source terms, into a stage's new state or into
 * R(U).
 */
public final class StageUpdate implements Sweep.Sink {
  private final Grid grid;
  private final int variables;
  private final Divergence divergence;
  private final CflScan cflScan;
  private final State[] slots;
  private final InterfaceFluxes interfaceFluxes;
  private final SourceTerm[] sources;
  private Stage stage = RungeKutta.EULER.stages().getFirst();
  private Box box;
  private double time;
  private double dt;

  /** Keeps the array of {@code slots}, whose states the caller may swap between steps. */
  public StageUpdate(
      Grid grid,
      State[] slots,
      CflScan cflScan,
      InterfaceFluxes interfaceFluxes,
      List<SourceTerm> sources) {
    this.grid = grid;
    this.slots = slots;
    this.cflScan = cflScan;
    this.interfaceFluxes = interfaceFluxes;
    this.sources = sources.toArray(SourceTerm[]::new);
    variables = slots[0].array().variables();
    divergence = Divergence.of(grid);
    box = grid.owned();
  }

  /** Prepares for a sweep of a box, in a stage that reads the state of time {@code now}. */
  public void begin(Stage next, double now, double step, Box cells) {
    stage = next;
    time = now;
    dt = step;
    box = cells;
  }

  private double[] cells(Slot slot) {
    return slots[slot.index()].cells();
  }

  @Override
  public void accept(Sweep sweep, int j, int k) {
    double[] start = cells(Slot.CURRENT);
    double[] out = cells(stage.into());
    List<Stage.Term> terms = stage.terms();
    double[] earlier = terms.isEmpty() ? start : cells(terms.getFirst().slot());
    double weight = terms.isEmpty() ? 0 : terms.getFirst().weight();
    double span = stage.share() * dt;
    int count = box.size(0);
    for (int v = 0; v < variables; v++) {
      int at = v * grid.variableStride() + grid.index(box.x0(), j, k);
      divergence.combineRow(sweep, v, box.x0(), j, k, span, start, earlier, weight, out, at, count);
      for (int t = 1; t < terms.size(); t++) {
        Stage.Term term = terms.get(t);
        addTermToRow(start, cells(term.slot()), term.weight(), out, at, count);
      }
    }
    for (SourceTerm source : sources) {
      source.addRow(sweep, cells(stage.from()), time, span, box, j, k, out);
    }
    cflScan.scan(out, box.x0(), j, k, count, stage.last());
    interfaceFluxes.capture(sweep, box, j, k);
  }

  /** Writes a whole row of R(U), the rate of change of a slot's conserved variables. */
  public void rhs(Sweep sweep, Slot slot, double now, int j, int k, double[] out) {
    interfaceFluxes.capture(sweep, grid.owned(), j, k);
    for (int v = 0; v < variables; v++) {
      int at = v * grid.variableStride() + grid.index(0, j, k);
      divergence.rhsOfRow(sweep, v, j, k, out, at, grid.owned().size(0));
    }
    for (SourceTerm source : sources) {
      source.addRow(sweep, cells(slot), now, 1, grid.owned(), j, k, out);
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
