package schwirl.decomposition.newton;

import java.util.List;
import org.jspecify.annotations.Nullable;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.Slot;
import schwirl.solver.time.StepHistory;

/**
 * Lets three steps of a smooth flow share the preconditioner's factors. They are those of the state
 * that the first of the three started from. BDF2 keeps that state for so long, and so does a
 * checkpoint. The factors are therefore a function of what a checkpoint holds, and a restart finds
 * the very same.
 */
public final class KeptFactors {
  /** Where that state lies in each of the steps. */
  private static final List<Slot> SLOTS =
      List.of(Slot.CURRENT, new Bdf2().previous(), Bdf2.EARLIER);

  /** The time of the factors is rounded to so many binary digits below their step's. */
  private static final int TIME_DIGITS = 8;

  /** All that factors depend on: the number of a state, its time, and the step that left it. */
  private record Source(long state, double time, double step) {}

  private final DistributedSystem system;
  private final JfnkSolver newton;
  private @Nullable Source source;

  /** How many factorisations the solver had made when these were the last. */
  private long factorisations;

  public KeptFactors(DistributedSystem system, JfnkSolver newton) {
    this.system = system;
    this.newton = newton;
  }

  /**
   * Gives the solver its factors for a step, or leaves it to make its own. Collective.
   *
   * @param steps those taken before it
   */
  public void prepare(long steps, double start, double step) {
    StepHistory history = system.local(0).subdomain().history();
    if (history.predictorDegree() < StepHistory.HIGHEST_DEGREE) {
      // The flow changes too much from step to step.
      source = null;
      newton.discardFactors();
      return;
    }
    int age = (int) (steps % SLOTS.size());
    double length = age == 0 ? step : age == 1 ? history.last() : history.earlier();
    double time = start - (age > 0 ? history.last() : 0) - (age > 1 ? history.earlier() : 0);
    // Those differences are rounded, so each of the steps would have a time of its own.
    double unit = Math.scalb(1.0, Math.getExponent(length) - TIME_DIGITS);
    Source wanted = new Source(steps - age, Math.rint(time / unit) * unit, length);
    if (!wanted.equals(source) || factorisations != newton.factorisations()) {
      newton.factorise(SLOTS.get(age), wanted.time, length * 2 / 3);
      source = wanted;
      factorisations = newton.factorisations();
    }
  }
}
