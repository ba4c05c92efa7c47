package schwirl.decomposition.diagnostics;

import static schwirl.solver.physics.VariableLayout.MOMENTUM;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.domain.GlobalSums;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.grid.Side;
import schwirl.solver.simd.ExactSum;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.subdomain.Totals;

/** Measures totals, the forces on solids, and the state at probes. */
public final class HistorySampler {
  private final Domain domain;
  private final List<Totals> totals;
  private final PointStates probes;
  private final double ambient;
  private final int dimension;
  private final int variables;
  private final int solids;

  /** The probes must lie in the gas. Forces are from the pressure less {@code ambient}. */
  public HistorySampler(Domain domain, List<Probe> probes, double ambient) {
    this.domain = domain;
    this.probes = new PointStates(domain, probes.stream().map(Probe::at).toList());
    this.ambient = ambient;
    totals = domain.subdomains().stream().map(Totals::new).toList();
    dimension = domain.mesh().dimension();
    variables = domain.layout().count();
    solids = domain.mesh().geometry().solids().size();
  }

  /** Measures the current state. Collective; the sample is whole on the root alone. */
  public HistorySample read(double time) {
    // Only the forces need ghosts, so a case with no solid is spared the halo exchange.
    Optional<FlowView> flow = solids > 0 ? Optional.of(domain.view(time)) : Optional.empty();
    double[] sums =
        GlobalSums.over(
            domain,
            variables + solids * dimension,
            (s, into) -> {
              totals.get(s).addTo(into);
              flow.ifPresent(view -> addForces(view, s, into, variables));
            });
    return new HistorySample(
        groups(sums, 0, 1, variables).getFirst(),
        groups(sums, variables, solids, dimension),
        probes.read(time).stream().map(state -> Arrays.stream(state).boxed().toList()).toList());
  }

  private static List<List<Double>> groups(double[] values, int from, int count, int size) {
    return IntStream.range(0, count)
        .mapToObj(
            n -> Arrays.stream(values, from + n * size, from + (n + 1) * size).boxed().toList())
        .toList();
  }

  /** The force on a solid is the momentum that the scheme itself sends through its faces. */
  private void addForces(FlowView flow, int s, ExactSum[] sums, int first) {
    Subdomain subdomain = flow.domain().subdomains().get(s);
    for (BoundaryFaces surface : subdomain.surfaces()) {
      if (surface.solid() != BoundaryFaces.NO_SOLID) {
        Side side = surface.side();
        subdomain.faceFluxes(
            side,
            surface.cells(),
            flow.time(),
            (i, j, k, flux) -> {
              double area = side.sign() * subdomain.grid().geometry().area(i, j, k, side.axis());
              for (int axis = 0; axis < dimension; axis++) {
                double stress = flux[MOMENTUM + axis] - (axis == side.axis() ? ambient : 0);
                sums[first + surface.solid() * dimension + axis].add(area * stress);
              }
            });
      }
    }
  }
}
