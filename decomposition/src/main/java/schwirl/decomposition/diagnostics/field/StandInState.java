package schwirl.decomposition.diagnostics.field;

import java.util.List;
import java.util.function.IntFunction;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.solver.boundary.State;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.grid.CellArray;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Side;
import schwirl.solver.grid.Spacing;
import schwirl.solver.physics.SpaceTimeFunction;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/**
 * Puts a mean state in the place of the current one until it is closed, so that the mean flow is
 * differentiated as any other is: across interfaces, at walls, and in cut cells.
 */
final class StandInState implements AutoCloseable {
  private final Domain domain;
  private final List<State> kept;
  private final FlowView flow;

  /** Takes each subdomain's conserved variables, whose ghosts do not matter. Collective. */
  StandInState(Domain domain, double time, IntFunction<CellArray> states) {
    this.domain = domain;
    kept = domain.subdomains().stream().map(each -> each.state(Slot.CURRENT).twin()).toList();
    domain.forEach(
        s -> {
          Subdomain subdomain = domain.subdomains().get(s);
          State state = subdomain.state(Slot.CURRENT);
          kept.get(s).copy(state);
          System.arraycopy(states.apply(s).raw(), 0, state.cells(), 0, state.cells().length);
          subdomain.boundaries().begin(state);
          subdomain.fillBoundaries(Slot.CURRENT, time);
        });
    flow = domain.view(time);
    domain.forEach(s -> extrapolate(domain.subdomains().get(s)));
  }

  /** What a boundary gives at the present time says nothing of its mean. */
  private static void extrapolate(Subdomain subdomain) {
    Grid grid = subdomain.grid();
    CellArray state = subdomain.cells(Slot.CURRENT);
    double[] own = new double[subdomain.variables()];
    double[] behind = own.clone();
    for (BoundaryFaces faces : subdomain.surfaces()) {
      if (faces.condition().fields().stream().noneMatch(SpaceTimeFunction::usesTime)) {
        continue;
      }
      Side side = faces.side();
      int outward = side.sign() * grid.stride(side.axis());
      Spacing spacing = grid.along(side.axis());
      int layer = faces.cells().low(side.axis());
      double ratio = StrictMath.pow(spacing.gap(layer + 1) / spacing.gap(layer), side.sign());
      faces
          .cells()
          .forEach(
              (i, j, k) -> {
                int cell = grid.index(i, j, k);
                subdomain.gas().toPrimitive(state, cell, own);
                subdomain.gas().toPrimitive(state, cell - outward, behind);
                for (int v = VariableLayout.VELOCITY; v < own.length; v++) {
                  own[v] += ratio * (own[v] - behind[v]);
                }
                subdomain.gas().toConserved(own, state, cell + outward);
              });
    }
  }

  FlowView flow() {
    return flow;
  }

  @Override
  public void close() {
    domain.forEach(s -> domain.subdomains().get(s).state(Slot.CURRENT).copy(kept.get(s)));
  }
}
