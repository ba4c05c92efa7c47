package schwirl.decomposition.stepping;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;
import schwirl.decomposition.domain.LocalSubdomain;
import schwirl.decomposition.newton.Bdf2Stepper;
import schwirl.decomposition.newton.SolverCounts;
import schwirl.decomposition.newton.SweepGoal;
import schwirl.solver.grid.Box;
import schwirl.solver.physics.Unphysical;

/** Takes the subdomains of a level through their steps, each over its own stretch of time. */
public interface LevelStepper {
  /** Starts an attempt at a window. */
  default void begin() {}

  /**
   * Starts a sweep of a Schwarz iteration, whose systems need be solved no better than its
   * waveforms are known.
   *
   * @param aims for each group
   */
  default void beginSweep(IntFunction<SweepGoal.Aim> aims) {}

  /** See {@link Bdf2Stepper#afterInnerStage}. */
  default void afterInnerStage(ObjDoubleConsumer<LocalSubdomain> listener) {}

  /** Those of the last sweep of a subdomain's group. */
  default SweepGoal.Residuals residuals(int local) {
    return SweepGoal.Residuals.NONE;
  }

  /** Sets a subdomain's next step. */
  void plan(int local, TimeInterval step);

  /** Lets a subdomain sit out the next step. */
  void skip(int local);

  /** From now on a subdomain need sweep only these boxes. */
  default void restrictTo(int local, List<Box> boxes) {}

  /**
   * Takes the planned steps. Collective.
   *
   * @param firstOrderFallback whether unphysical cells fall back to first order
   * @return a cell for which that did not help
   */
  Optional<Unphysical> step(boolean firstOrderFallback);

  /**
   * The inverse step of a subdomain's state after the step; {@link RungeKuttaStepper#FAILED} if the
   * step failed.
   */
  double inverseDt(int local);

  /** Where a solve has failed since the attempt began, if one has. Collective. */
  default Optional<String> newtonFailure(double time, long step) {
    return Optional.empty();
  }

  /** This rank's implicit work since the last call. */
  default SolverCounts takeCounts() {
    return SolverCounts.NONE;
  }
}
