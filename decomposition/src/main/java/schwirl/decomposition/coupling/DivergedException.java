package schwirl.decomposition.coupling;

import java.util.Locale;
import java.util.Optional;
import schwirl.decomposition.text.Words;
import schwirl.solver.gas.Unphysical;

/** The flow cannot be advanced. The message says where and when. */
public final class DivergedException extends Exception {
  private final String remedy;

  DivergedException(String message) {
    this(message, "");
  }

  DivergedException(String message, String remedy) {
    super(message);
    this.remedy = remedy;
  }

  /** What to try, where a shorter step is not the answer. */
  public Optional<String> remedy() {
    return Optional.of(remedy).filter(text -> !text.isEmpty());
  }

  static DivergedException at(Unphysical cell, int dimension, double time, long step) {
    return new DivergedException(words(cell, dimension, time, step));
  }

  static String words(Unphysical cell, int dimension, double time, long step) {
    String name = cell.name();
    return String.format(
        Locale.ROOT,
        "%s became %s at %s, t = %s, step %d.",
        Character.toUpperCase(name.charAt(0)) + name.substring(1),
        Words.number(cell.value(), 3),
        Words.place(cell.place(), dimension),
        Words.number(time),
        step);
  }

  static String tooFast(Span span) {
    return "The flow sped up past the CFL limit between t = %s and %s, however short the step."
        .formatted(Words.number(span.start()), Words.number(span.end()));
  }

  static DivergedException stalled(double step, Clock clock) {
    return new DivergedException(
        String.format(
            Locale.ROOT,
            "The time step fell to %s at t = %s, step %d, too short to advance the time.",
            Words.number(step, 3),
            Words.number(clock.time()),
            clock.steps() + 1));
  }

  static DivergedException unsolved(String message) {
    return new DivergedException(
        message,
        "Try a shorter step or a higher implicit.tolerance; at strong shocks, an explicit integrator.");
  }
}
