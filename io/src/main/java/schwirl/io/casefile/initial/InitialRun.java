package schwirl.io.casefile.initial;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.Arrays;
import java.util.Optional;
import schwirl.io.casefile.toml.Documents;
import schwirl.io.casefile.toml.Origin;
import schwirl.solver.physics.PrescribedState;

/**
 * The run that a case starts from. Reading a case does not open it, so that a run which has begun
 * can do without it.
 *
 * @param path as the case gives it
 * @param fill the state that the other keys give, for whatever that run does not cover
 * @param perturbation what is added to the primitive variables everywhere
 */
public record InitialRun(
    String path,
    Origin origin,
    Optional<PrescribedState> fill,
    Optional<PrescribedState> perturbation) {

  /** The override that names the run by another path. */
  public static String override(String path) {
    return "initial.from=" + Documents.quoted(path);
  }

  /** The override that records the mean of each of the run's primitive variables. */
  public static String meanOverride(double[] primitive) {
    return "initial.mean={ density = %s, velocity = %s, pressure = %s }"
        .formatted(
            primitive[DENSITY],
            Arrays.toString(Arrays.copyOfRange(primitive, VELOCITY, primitive.length)),
            primitive[PRESSURE]);
  }
}
