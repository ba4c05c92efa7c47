package schwirl.decomposition.steady;

import static schwirl.solver.gas.Variables.DENSITY;
import static schwirl.solver.gas.Variables.ENERGY;
import static schwirl.solver.gas.Variables.MOMENTUM;

import java.util.Arrays;
import java.util.List;
import schwirl.decomposition.Domain;
import schwirl.decomposition.measure.Sums;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.Totals;
import schwirl.solver.boundary.Condition;
import schwirl.solver.boundary.Surface;
import schwirl.solver.gas.Variables;
import schwirl.solver.linear.Flat;

/**
 * The totals that a closed domain cannot change. Local steps lose them, and the steady equations do
 * not fix them, so they are put back after each step. Its methods are collective.
 */
public final class Invariants {
  private final Domain domain;
  private final List<Totals> totals;
  private final boolean[] kept;

  public Invariants(Domain domain) {
    this.domain = domain;
    totals = domain.subdomains().stream().map(Totals::new).toList();
    Mesh mesh = domain.mesh();
    boolean viscous = domain.physics().gas().viscous();
    List<Surface> surfaces =
        mesh.regions().stream().flatMap(region -> mesh.surfaces(region).stream()).toList();
    kept = new boolean[Variables.count(mesh.dimension())];
    for (int v = 0; v < kept.length; v++) {
      int variable = v;
      kept[v] =
          !domain.physics().forcing().changes(v)
              && surfaces.stream().allMatch(surface -> seals(surface, variable, viscous));
    }
  }

  private static boolean seals(Surface surface, int variable, boolean viscous) {
    if (surface.condition() instanceof Condition.Wall wall && viscous) {
      return variable == DENSITY
          || (variable == ENERGY
              && wall.temperature() == null
              && wall.heatFlux() == null
              && wall.atRest());
    }
    return surface.condition().sealed() && variable != MOMENTUM + surface.side().axis();
  }

  /** The totals of the current state; none for an open domain. */
  public List<Double> read() {
    return kept[DENSITY]
        ? Arrays.stream(
                Sums.everywhere(domain, kept.length, (s, sums) -> totals.get(s).addTo(sums)))
            .boxed()
            .toList()
        : List.of();
  }

  /**
   * Scales the gas to its mass, which keeps its velocity and temperature; then pushes and heats it.
   */
  public void restore(List<Double> wanted) {
    List<Double> now = read();
    if (now.isEmpty()) {
      return;
    }
    double scale = wanted.get(DENSITY) / now.get(DENSITY);
    domain.forEach(
        s -> {
          double[] state = domain.subdomains().get(s).cells(0);
          int plane = domain.subdomains().get(s).grid().plane();
          Flat.scaleRow(scale, state, state);
          for (int v = ENERGY; v < kept.length; v++) {
            int carrier = v == ENERGY ? ENERGY : DENSITY;
            double share = (wanted.get(v) - scale * now.get(v)) / (scale * now.get(carrier));
            for (int at = 0; at < plane && kept[v]; at++) {
              state[v * plane + at] += share * state[carrier * plane + at];
            }
          }
        });
  }
}
