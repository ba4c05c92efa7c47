package schwirl.decomposition.stepping;

import java.util.Optional;

/**
 * The one loop by which every coupling advances: plan a step, attempt it, and either accept it or
 * roll it back and plan again. Its calls are collective, and all ranks decide alike.
 *
 * @param <P> the plan of one attempt
 */
public record StepDriver<P>(Method<P> method, RetryPolicy<P> policy) {
  /** How a coupling takes a step that has been planned. */
  public interface Method<P> {
    /** Computes the step. Until it is accepted, it can be rolled back. */
    void attempt(P plan) throws StepRejected, DivergedException;

    /** Makes the last attempt's result the current state, and counts it in the run's progress. */
    void accept(P plan);

    /** Undoes what a rejected attempt did to the current state, if it did anything. */
    default void rollBack() {}

    /** Says where the last attempt failed, once the policy has given up. */
    DivergedException failure(P plan, StepRejected why);
  }

  /**
   * How long a step to try, and what to change when it is rejected. Each coupling's rules set its
   * bits.
   */
  public interface RetryPolicy<P> {
    /** The arguments are those of {@link Coupling#advance}. */
    P first(RunProgress now, double until, long lastStep);

    /** The next attempt; empty to give up. */
    Optional<P> after(P plan, StepRejected why);
  }

  /** See {@link Coupling#advance}. */
  public void advance(RunProgress now, double until, long lastStep) throws DivergedException {
    P plan = policy.first(now, until, lastStep);
    while (true) {
      try {
        method.attempt(plan);
        method.accept(plan);
        return;
      } catch (StepRejected why) {
        method.rollBack();
        Optional<P> next = policy.after(plan, why);
        if (next.isEmpty()) {
          throw method.failure(plan, why);
        }
        plan = next.get();
      }
    }
  }
}
