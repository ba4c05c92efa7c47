package schwirl.io.casefile.time;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import schwirl.decomposition.stepping.StepSize;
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
    return Integrator.values()[KEYS.indexOf(key)];
  }

  /** The explicit integrator that suits a reconstruction. */
  public static Integrator explicitFor(ReconstructionScheme reconstruction) {
    return reconstruction == ReconstructionScheme.WENO5 ? Integrator.RK3 : Integrator.RK2;
  }

  /** The first step, if the table sets its size and the CFL number of a unit step is this. */
  public static OptionalDouble statedStep(Table time, StepSize size, double inverseDt) {
    return time.get("cfl").given() || time.get("step").given()
        ? OptionalDouble.of(size.at(inverseDt))
        : OptionalDouble.empty();
  }
}
