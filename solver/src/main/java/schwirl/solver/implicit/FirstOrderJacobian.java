package schwirl.solver.implicit;

import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;

import java.util.Arrays;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.flux.Flux;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.operator.FaceFluxes;
import schwirl.solver.operator.Primitives;
import schwirl.solver.operator.Sources;
import schwirl.solver.simd.Row;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/**
 * Finds the derivatives of a first-order flux by differences, a row of faces at a time. It uses the
 * scheme's own kernels, so a new flux needs no Jacobian of its own.
 */
final class FirstOrderJacobian {
  /** The relative change of a variable. */
  private static final double EPSILON = 1e-7;

  private final Subdomain subdomain;
  private final Grid grid;
  private final Primitives plain;
  private final Primitives[] perturbed;
  private final Row base;
  private final Row changed;

  FirstOrderJacobian(Subdomain subdomain) {
    this.subdomain = subdomain;
    grid = subdomain.grid();
    plain = new Primitives(grid, subdomain.gas(), true);
    perturbed = new Primitives[subdomain.variables()];
    Arrays.setAll(
        perturbed, v -> new Primitives(grid, subdomain.gas(), true).perturbing(v, EPSILON));
    base = new Row(subdomain.variables() + Flux.SPARES, grid.owned().size(0));
    changed = new Row(subdomain.variables() + Flux.SPARES, grid.owned().size(0));
  }

  /** Sets all columns of a matrix that has been begun, for a slot whose ghosts are set. */
  void assemble(Slot slot, double time, BlockFactorisation factors) {
    double[] state = subdomain.cells(slot).raw();
    Box owned = grid.owned();
    subdomain.faces().begin(state, owned, time, null);
    plain.begin(state, owned);
    Arrays.stream(perturbed).forEach(primitives -> primitives.begin(state, owned));
    int dimension = grid.dimension();
    for (int k = 0; k < owned.z1() + (dimension > 2 ? 1 : 0); k++) {
      for (int j = 0; j < owned.y1() + (dimension > 1 ? 1 : 0); j++) {
        for (int axis = 0; axis < dimension; axis++) {
          if ((j < owned.y1() || axis == 1) && (k < owned.z1() || axis == 2)) {
            faces(axis, j, k, factors);
          }
        }
      }
    }
    for (BoundaryFaces surface : subdomain.surfaces()) {
      for (int v = 0; v < perturbed.length; v++) {
        factors.fold(surface.side(), surface.cells(), v, response(surface, v));
      }
    }
    Sources sources = subdomain.sources();
    if (sources != null) {
      owned.forEach((i, j, k) -> factors.damp(i, j, k, sources.strength(i, j, k, time)));
    }
  }

  private void faces(int axis, int j, int k, BlockFactorisation factors) {
    FaceFluxes faces = subdomain.faces();
    int count = grid.owned().size(0) + (axis == 0 ? 1 : 0);
    Row behind = plain.row(j, k, axis, -1);
    Row ahead = plain.row(j, k);
    faces.approximate(axis, j, k, behind, ahead, base, count);
    for (int v = 0; v < perturbed.length; v++) {
      faces.approximate(axis, j, k, perturbed[v].row(j, k, axis, -1), ahead, changed, count);
      factors.setColumn(axis, false, j, k, v, changed, base, EPSILON, count);
      faces.approximate(axis, j, k, behind, perturbed[v].row(j, k), changed, count);
      factors.setColumn(axis, true, j, k, v, changed, base, EPSILON, count);
    }
  }

  /**
   * Roughly how a ghost's variable follows its cell's. An upwind flux itself sorts the waves at an
   * open side.
   */
  private double response(BoundaryFaces surface, int variable) {
    boolean normal = variable == MOMENTUM + surface.side().axis();
    return switch (surface.condition()) {
      case BoundaryCondition.Slip _ -> normal ? -1 : 1;
      case BoundaryCondition.Wall _ ->
          normal || (variable >= MOMENTUM && subdomain.gas().viscous()) ? -1 : 1;
      case BoundaryCondition.Transmissive _ -> 1;
      case BoundaryCondition.Outflow outflow -> outflow.rigid() && variable != ENERGY ? 1 : 0;
      case BoundaryCondition.TotalInflow _ -> variable >= MOMENTUM ? 1 : 0;
      case BoundaryCondition.Inflow _,
          BoundaryCondition.Farfield _,
          BoundaryCondition.VelocityInflow _,
          BoundaryCondition.MassFlowInflow _ ->
          0;
    };
  }
}
