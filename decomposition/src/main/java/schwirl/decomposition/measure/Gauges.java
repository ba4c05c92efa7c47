package schwirl.decomposition.measure;

import static schwirl.solver.gas.Variables.MOMENTUM;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import schwirl.decomposition.Domain;
import schwirl.decomposition.mesh.Piece;
import schwirl.solver.Subdomain;
import schwirl.solver.Totals;
import schwirl.solver.boundary.Surface;
import schwirl.solver.gas.Variables;
import schwirl.solver.grid.Side;
import schwirl.solver.simd.ExactSum;

/** Measures totals, the forces on solids, and the state at probes. */
public final class Gauges {
  private final Domain domain;
  private final List<Totals> totals;
  private final List<Probe> probes;
  private final List<Piece> probeCells;
  private final int dimension;
  private final int variables;
  private final int solids;

  /** The probes must lie in the gas. */
  public Gauges(Domain domain, List<Probe> probes) {
    this.domain = domain;
    this.probes = List.copyOf(probes);
    totals = domain.subdomains().stream().map(Totals::new).toList();
    probeCells =
        probes.stream().map(probe -> domain.mesh().cellAt(probe.at()).orElseThrow()).toList();
    dimension = domain.mesh().dimension();
    variables = Variables.count(dimension);
    solids = domain.mesh().geometry().solids().size();
  }

  /** Measures the current state. Collective; the reading is whole on the root alone. */
  public Reading read(double time) {
    if (solids + probes.size() > 0) {
      domain.exchangeGhosts(time);
    }
    int firstProbe = variables + solids * dimension;
    double[] sums =
        Sums.over(
            domain,
            firstProbe + probes.size() * variables,
            (s, into) -> {
              totals.get(s).addTo(into);
              addForces(domain.subdomains().get(s), time, into, variables);
              for (int p = 0; p < probes.size(); p++) {
                addProbe(s, p, into, firstProbe + p * variables);
              }
            });
    return new Reading(
        groups(sums, 0, 1, variables).getFirst(),
        groups(sums, variables, solids, dimension),
        groups(sums, firstProbe, probes.size(), variables));
  }

  private static List<List<Double>> groups(double[] values, int from, int count, int size) {
    return IntStream.range(0, count)
        .mapToObj(
            n -> Arrays.stream(values, from + n * size, from + (n + 1) * size).boxed().toList())
        .toList();
  }

  /** The force on a solid is the momentum that the scheme itself sends through its faces. */
  private void addForces(Subdomain subdomain, double time, ExactSum[] sums, int first) {
    for (Surface surface : subdomain.surfaces()) {
      if (surface.solid() != Surface.NO_SOLID) {
        Side side = surface.side();
        subdomain.faceFluxes(
            side,
            surface.cells(),
            time,
            (i, j, k, flux) -> {
              double area = side.sign() * subdomain.grid().area(i, j, k, side.axis());
              for (int axis = 0; axis < dimension; axis++) {
                sums[first + surface.solid() * dimension + axis].add(area * flux[MOMENTUM + axis]);
              }
            });
      }
    }
  }

  private void addProbe(int s, int probe, ExactSum[] sums, int first) {
    Piece piece = domain.piece(s);
    Piece holder = probeCells.get(probe);
    if (holder.block() != piece.block() || holder.cells().intersection(piece.cells()).isEmpty()) {
      return;
    }
    double[] state = new double[variables];
    domain
        .subdomains()
        .get(s)
        .interpolate(holder.cells().relativeTo(piece.cells()), probes.get(probe).at(), state);
    for (int v = 0; v < variables; v++) {
      sums[first + v].add(state[v]);
    }
  }
}
