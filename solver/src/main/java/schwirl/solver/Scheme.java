package schwirl.solver;

import schwirl.solver.flux.FluxScheme;
import schwirl.solver.reconstruction.Limiter;
import schwirl.solver.reconstruction.ReconstructionScheme;
import schwirl.solver.time.Integrator;

/** The choice of discretisation in space and time. */
public record Scheme(
    FluxScheme flux,
    ReconstructionScheme reconstruction,
    Limiter limiter,
    Integrator integrator,
    boolean lowMach) {
  public int ghostWidth() {
    return reconstruction.ghostWidth();
  }

  public double defaultCfl() {
    return flux.defaultCfl() * slopePenalty();
  }

  /** The CFL number above which the scheme is unstable. */
  public double stableCfl() {
    return flux.stableCfl() * integrator.reach() * slopePenalty();
  }

  /** Forward Euler keeps limited slopes from oscillating only up to half the usual step. */
  private double slopePenalty() {
    return integrator == Integrator.EULER && reconstruction != ReconstructionScheme.FIRST_ORDER
        ? 0.5
        : 1;
  }
}
