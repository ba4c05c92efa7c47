package schwirl.decomposition.diagnostics.notice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import schwirl.solver.Scheme;
import schwirl.solver.flux.FluxScheme;

/** Which schemes suit a slow flow, in that they damp nothing but pressure at the speed of sound. */
public final class SlowFlowSchemes {
  private SlowFlowSchemes() {}

  /** Whether its flux damps differences in temperature, which {@code low_mach} leaves alone. */
  public static boolean smears(Scheme scheme) {
    return scheme.flux().shear() == FluxScheme.Shear.SMEARED;
  }

  /** The nearest scheme that suits a slow flow. */
  public static Scheme nearest(Scheme scheme) {
    return new Scheme(
        smears(scheme) ? FluxScheme.HLLC : scheme.flux(),
        scheme.reconstruction(),
        scheme.limiter(),
        scheme.integrator(),
        true);
  }

  /** The settings that lead there; empty if the scheme suits a slow flow already. */
  public static Optional<String> remedy(Scheme scheme) {
    List<String> settings = new ArrayList<>();
    if (!scheme.lowMach()) {
      settings.add("scheme.low_mach = true");
    }
    if (smears(scheme)) {
      settings.add("scheme.flux = \"%s\"".formatted(nearest(scheme).flux().key()));
    }
    return Optional.of(String.join(" and ", settings)).filter(text -> !text.isEmpty());
  }
}
