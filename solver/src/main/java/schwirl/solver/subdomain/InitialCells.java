package schwirl.solver.subdomain;

import java.util.Arrays;
import java.util.List;
import schwirl.solver.cut.CutCells;
import schwirl.solver.grid.CellArray;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.physics.SpaceTimeFunction;
import schwirl.solver.time.Slot;

/** Gives a subdomain's cells their first state. */
final class InitialCells {
  private InitialCells() {}

  static void sample(PrescribedState initial, Subdomain subdomain) {
    List<SpaceTimeFunction> fields = initial.primitives();
    CellArray cells = subdomain.cells(Slot.CURRENT);
    double[] primitive = new double[subdomain.variables()];
    subdomain.forEachGas(
        (_, _, _, _, index, _, centroid) -> {
          Arrays.setAll(primitive, v -> fields.get(v).at(centroid, 0));
          subdomain.gas().toConserved(primitive, cells, index);
        });
    CutCells cuts = subdomain.cutCells();
    if (cuts != null) {
      cuts.initialise(initial, cells.raw());
    }
  }
}
