package schwirl.solver;

import java.util.Optional;
import schwirl.solver.flux.FluxScheme;
import schwirl.solver.physics.Gas;
import schwirl.solver.reconstruction.Limiter;
import schwirl.solver.reconstruction.ReconstructionScheme;
import schwirl.solver.time.Integrator;
import schwirl.solver.time.TimeScheme;

/** The choice of discretisation in space and time. */
public record Scheme(
    FluxScheme flux,
    ReconstructionScheme reconstruction,
    Limiter limiter,
    Integrator integrator,
    boolean lowMach) {
  public TimeScheme time() {
    return integrator.scheme();
  }

  public Scheme with(Integrator other) {
    return new Scheme(flux, reconstruction, limiter, other, lowMach);
  }

  public int ghostWidth() {
    return reconstruction.ghostWidth();
  }

  /** Whether faces that cut through strong shocks take a more robust flux. */
  public boolean fixesCarbuncle() {
    return flux.shear() == FluxScheme.Shear.KEPT_BUT_IN_SHOCKS;
  }

  /** The equations and the choices, in a few words. */
  public String describe(Gas gas) {
    return "%s, %s, %s%s, %s"
        .formatted(
            gas.viscous() ? "Navier-Stokes" : "Euler",
            flux.key() + (lowMach ? " for low Mach numbers" : ""),
            reconstruction.key(),
            reconstruction == ReconstructionScheme.MUSCL ? " with limiter " + limiter.key() : "",
            integrator.key());
  }

  /** The setting that makes it one degree more robust; empty at first order. */
  public Optional<String> saferSetting() {
    return switch (reconstruction) {
      case WENO5 -> Optional.of("scheme.reconstruction = \"muscl\"");
      case MUSCL ->
          Optional.of(
              limiter == Limiter.MINMOD
                  ? "scheme.reconstruction = \"first-order\""
                  : "scheme.limiter = \"minmod\"");
      case FIRST_ORDER -> Optional.empty();
    };
  }

  public double defaultCfl(Gas gas) {
    return flux.defaultCfl(gas.gamma()) * slopePenalty();
  }

  /** The CFL number above which the scheme is unstable. */
  public double stableCfl(Gas gas) {
    return flux.stableCfl(gas.gamma()) * integrator.scheme().stabilityRange() * slopePenalty();
  }

  /**
   * Forward Euler keeps limited slopes from oscillating only up to half the usual step. WENO damps
   * long waves so little that it needs short steps under any integrator below third order.
   */
  private double slopePenalty() {
    return switch (reconstruction) {
      case FIRST_ORDER -> 1;
      case MUSCL -> integrator == Integrator.EULER ? 0.5 : 1;
      case WENO5 -> integrator == Integrator.EULER ? 0.05 : integrator == Integrator.RK2 ? 0.5 : 1;
    };
  }
}
