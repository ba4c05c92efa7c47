package schwirl.decomposition.stepping;

import java.util.Locale;
import java.util.Optional;
import schwirl.decomposition.text.MessageFormats;
import schwirl.solver.physics.Unphysical;

/** The flow cannot be advanced. The message says where and when. */
public final class DivergedException extends Exception {
  private final String remedy;
  private final boolean outOfSteps;

  public DivergedException(String message) {
    this(message, "");
  }

  public DivergedException(String message, String remedy) {
    this(message, remedy, false);
  }

  private DivergedException(String message, String remedy, boolean outOfSteps) {
    super(message);
    this.remedy = remedy;
    this.outOfSteps = outOfSteps;
  }

  /** For a steady run that has used up its steps. */
  public static DivergedException notSteady(RunProgress progress, String remedy) {
    return new DivergedException(
        "The flow is not steady after %s: the residual is %s of its first value."
            .formatted(
                MessageFormats.count(progress.steps(), "step"),
                MessageFormats.number(progress.steady().fall(), 3)),
        remedy,
        true);
  }

  /** Whether nothing went wrong but that a steady run used up its steps. */
  public boolean outOfSteps() {
    return outOfSteps;
  }

  /** What to try, where a shorter step is not the answer. */
  public Optional<String> remedy() {
    return Optional.of(remedy).filter(text -> !text.isEmpty());
  }

  public static DivergedException at(Unphysical cell, int dimension, double time, long step) {
    return new DivergedException(words(cell, dimension, time, step));
  }

  public static String words(Unphysical cell, int dimension, double time, long step) {
    String name = cell.name();
    return String.format(
        Locale.ROOT,
        "%s became %s at %s, t = %s, step %d.",
        Character.toUpperCase(name.charAt(0)) + name.substring(1),
        MessageFormats.number(cell.value(), 3),
        MessageFormats.place(cell.place(), dimension),
        MessageFormats.number(time),
        step);
  }

  public static String tooFast(TimeInterval interval) {
    return "The flow sped up past the CFL limit between t = %s and %s, however short the step."
        .formatted(MessageFormats.number(interval.start()), MessageFormats.number(interval.end()));
  }

  public static DivergedException stalled(double step, RunProgress progress) {
    return new DivergedException(
        String.format(
            Locale.ROOT,
            "The time step fell to %s at t = %s, step %d, too short to advance the time.",
            MessageFormats.number(step, 3),
            MessageFormats.number(progress.time()),
            progress.steps() + 1));
  }

  public static DivergedException unsolved(String message) {
    return new DivergedException(
        message,
        "Try a shorter step or a higher implicit.tolerance; at strong shocks, an explicit integrator.");
  }
}
