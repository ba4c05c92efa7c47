package schwirl.decomposition.stepping.lockstep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import schwirl.decomposition.stepping.DivergedException;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.StepDriver;
import schwirl.decomposition.stepping.StepRejected;

/**
 * The two lockstep policies under the driver, with a method that rejects every step above a length.
 */
class RetryPolicyTest {
  private final List<Double> tried = new ArrayList<>();
  private final List<Double> accepted = new ArrayList<>();
  private int rollBacks;

  private void advance(StepDriver.RetryPolicy<StepPlan> policy, double longest, double until)
      throws DivergedException {
    StepDriver.Method<StepPlan> method =
        new StepDriver.Method<>() {
          @Override
          public void attempt(StepPlan plan) throws StepRejected {
            tried.add(plan.interval().length());
            if (plan.interval().length() > longest) {
              throw new StepRejected(StepRejected.Cause.UNPHYSICAL);
            }
          }

          @Override
          public void accept(StepPlan plan) {
            accepted.add(plan.interval().end());
          }

          @Override
          public void rollBack() {
            rollBacks++;
          }

          @Override
          public DivergedException failure(StepPlan plan, StepRejected why) {
            return new DivergedException("attempt " + plan.attempt());
          }
        };
    new StepDriver<>(method, policy).advance(RunProgress.START, until, Long.MAX_VALUE);
  }

  @Test
  void anExplicitStepFallsBackToFirstOrderBeforeItIsHalved() throws DivergedException {
    advance(new ExplicitRetryPolicy(() -> 1, false), 0.3, 10);
    assertThat(tried).containsExactly(1.0, 1.0, 0.5, 0.25);
    assertThat(accepted).containsExactly(0.25);
    assertThat(rollBacks).isEqualTo(3);
  }

  @Test
  void aFixedExplicitStepIsNeverHalved() {
    assertThatThrownBy(() -> advance(new ExplicitRetryPolicy(() -> 1, true), 0.3, 10))
        .hasMessage("attempt 2");
    assertThat(accepted).isEmpty();
  }

  @Test
  void aStepStretchesToAnOutputTimeAndLeavesNoSliver() throws DivergedException {
    advance(new ExplicitRetryPolicy(() -> 1, false), 2, 1 + 1e-9);
    assertThat(accepted).containsExactly(1 + 1e-9);
  }

  @Test
  void anImplicitStepAtMostDoublesAndGivesUpAtAThousandthOfWhatWasAsked() {
    assertThatThrownBy(() -> advance(new ImplicitRetryPolicy(() -> 1, () -> 0.125), 0, 10))
        .isInstanceOf(DivergedException.class);
    assertThat(tried).startsWith(0.25, 0.125).endsWith(1.0 / 1024);
  }

  @Test
  void theLastImplicitStepsBeforeAnOutputAreEqual() throws DivergedException {
    advance(new ImplicitRetryPolicy(() -> 1, () -> 0), 2, 2.25);
    assertThat(accepted).containsExactly(0.75);
  }
}
