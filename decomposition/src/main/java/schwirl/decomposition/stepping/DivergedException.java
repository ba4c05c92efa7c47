package schwirl.decomposition.stepping;

import java.util.Locale;
import java.util.Optional;
import schwirl.decomposition.text.MessageFormats;
import schwirl.solver.physics.Unphysical;

/** The flow cannot be advanced. The message says where and when. */
public final class DivergedException extends Exception {
  /** What went wrong. */
  public enum Kind {
    /** A cell lost its density or pressure, or the step shrank to nothing. */
    UNPHYSICAL,
    /** Newton's method or a Schwarz iteration failed. */
    NOT_CONVERGED,
    /** A steady run used up its steps. */
    OUT_OF_STEPS
  }

  private final Kind kind;
  private final String remedy;

  /** For an unphysical flow, whose remedy is a shorter step. */
  public DivergedException(String message) {
    this(Kind.UNPHYSICAL, message, "");
  }

  public DivergedException(Kind kind, String message, String remedy) {
    super(message);
    this.kind = kind;
    this.remedy = remedy;
  }

  /** For a steady run that has used up its steps. */
  public static DivergedException notSteady(RunProgress progress, String remedy) {
    return new DivergedException(
        Kind.OUT_OF_STEPS,
        "The flow is not steady after %s: the residual is %s of its first value."
            .formatted(
                MessageFormats.count(progress.steps(), "step"),
                MessageFormats.number(progress.steady().fall(), 3)),
        remedy);
  }

  public Kind kind() {
    return kind;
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
        Kind.NOT_CONVERGED,
        message,
        "Try a shorter step or a higher implicit.tolerance; at strong shocks, an explicit integrator.");
  }
}
