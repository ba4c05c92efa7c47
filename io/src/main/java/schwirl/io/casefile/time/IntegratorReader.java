package schwirl.io.casefile.time;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import schwirl.decomposition.setup.auto.IntegratorChoice;
import schwirl.io.casefile.toml.Table;
import schwirl.solver.reconstruction.ReconstructionScheme;
import schwirl.solver.time.Integrator;

/** Reads {@code time.integrator}. */
public final class IntegratorReader {
  private static final String AUTO = "auto";

  /** The values of the key; the first is the default. */
  public static final List<String> KEYS =
      Stream.concat(Arrays.stream(Integrator.values()).map(Integrator::key), Stream.of(AUTO))
          .toList();

  private IntegratorReader() {}

  public static boolean isAuto(Table time) {
    return time.get("integrator").is(AUTO);
  }

  /** Under "auto": BDF2 for a steady flow, and otherwise that of the explicit cells. */
  public static Integrator integrator(Table time, ReconstructionScheme reconstruction) {
    String key = time.get("integrator").choiceOrFirst(KEYS.toArray(String[]::new), name -> name);
    if (key.equals(AUTO)) {
      return time.get("steady").given() ? Integrator.BDF2 : explicitFor(reconstruction);
    }
    return Arrays.stream(Integrator.values())
        .filter(each -> each.key().equals(key))
        .findFirst()
        .orElseThrow();
  }

  /** The explicit integrator that suits a reconstruction. */
  public static Integrator explicitFor(ReconstructionScheme reconstruction) {
    return reconstruction == ReconstructionScheme.WENO5 ? Integrator.RK3 : Integrator.RK2;
  }

  /**
   * What "auto" makes of the steps that a table asks for.
   *
   * @param inverseDt the CFL number of a unit step at the start
   * @param choice for an implicit step of some length, or of the one that suits the flow
   */
  public static IntegratorChoice choose(
      Table time,
      Steps asked,
      double inverseDt,
      Function<OptionalDouble, IntegratorChoice> choice) {
    double step = asked.size().at(inverseDt);
    if (asked.tolerance() == 0) {
      boolean stated = time.get("cfl").given() || time.get("step").given();
      return choice.apply(stated ? OptionalDouble.of(step) : OptionalDouble.empty());
    }
    // A limit says how long the steps will be only if they will reach it.
    IntegratorChoice free = choice.apply(OptionalDouble.empty());
    IntegratorChoice chosen = step < free.step() ? choice.apply(OptionalDouble.of(step)) : free;
    if (chosen.kind() == IntegratorChoice.Kind.EXPLICIT) {
      time.get("tolerance")
          .notice(
              "time.tolerance has no effect, as \"auto\" chooses explicit steps everywhere. To have it apply, set time.integrator = \"bdf2\".");
    }
    return chosen;
  }
}
