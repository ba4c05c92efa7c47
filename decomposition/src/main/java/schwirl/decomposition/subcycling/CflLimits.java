package schwirl.decomposition.subcycling;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.stepping.DivergedException;
import schwirl.decomposition.stepping.RungeKuttaStepper;
import schwirl.decomposition.stepping.StepRejected;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.stepping.TimeInterval;

/**
 * The CFL limit of each lockstep group, kept as its largest inverse step. All ranks know all the
 * limits.
 */
final class CflLimits {
  /**
   * A step may exceed the CFL number by this factor, or up to the scheme's limit if that is more.
   */
  private static final double MARGIN = 1.15;

  /**
   * A failed window may raise an inverse step by at most this factor, since what it saw may be
   * nonsense.
   */
  private static final double MOST_RISE = 4;

  private final Domain domain;
  private final LockstepGroups groups;
  private final List<Level> levels;
  private final boolean local;
  private final double stabilityLimit;
  private double[] inverseDts;

  /** Without {@code local}, every group goes by the fastest. */
  CflLimits(
      Domain domain, LockstepGroups groups, List<Level> levels, StepSize size, boolean local) {
    this.domain = domain;
    this.groups = groups;
    this.levels = levels;
    this.local = local;
    stabilityLimit =
        size instanceof StepSize.Cfl(double number)
            ? Math.max(MARGIN * number, domain.scheme().stableCfl(domain.physics().gas()))
            : Double.MAX_VALUE;
    inverseDts = new double[groups.count()];
  }

  double limit(int group, StepSize size) {
    return size.at(inverseDts[group]);
  }

  /** The longest step that any group may take. */
  double longest(StepSize size) {
    return size.at(Arrays.stream(inverseDts).min().orElseThrow());
  }

  /** The longest step that all groups of each level may take. */
  double[] levelLimits(StepSize size) {
    return levels.stream()
        .mapToDouble(
            level -> level.groups().mapToDouble(group -> limit(group, size)).min().orElseThrow())
        .toArray();
  }

  /** Takes the inverse steps of the current state. Collective. */
  void measure() {
    adopt(gather(this::inverseDt, false));
  }

  /** An overlap does not limit implicit steps, which are stable in its cells however fine. */
  private double inverseDt(Level level, int s) {
    return domain.scheme().integrator().implicit() && level.number(s) >= groups.subdomains()
        ? 0
        : level.locals().get(s).subdomain().inverseDt();
  }

  /** Takes the inverse steps at the end of a window, unless that must be redone. Collective. */
  void checkAndMeasure(TimeInterval interval) throws StepRejected {
    double[] found = gather(this::inverseDt, false);
    if (Arrays.stream(found).anyMatch(inverseDt -> inverseDt == RungeKuttaStepper.FAILED)) {
      throw levels.getLast().failure(interval.end());
    }
    if (found[groups.count()] > stabilityLimit) {
      throw new StepRejected(StepRejected.Cause.TOO_FAST, DivergedException.tooFast(interval));
    }
    adopt(found);
  }

  /**
   * After a failed window: takes the inverse steps that it met, if they broke the CFL limit.
   * Collective.
   */
  boolean raiseAfterRejection() {
    double[] found = gather(Level::peakInverseDt, true);
    if (found[groups.count()] <= stabilityLimit) {
      return false;
    }
    Arrays.setAll(
        found,
        group ->
            group < inverseDts.length
                ? Math.clamp(found[group], inverseDts[group], MOST_RISE * inverseDts[group])
                : 0);
    adopt(found);
    return true;
  }

  private void adopt(double[] found) {
    inverseDts = Arrays.copyOf(found, groups.count());
    if (!local) {
      Arrays.fill(inverseDts, Arrays.stream(inverseDts).max().orElseThrow());
    }
  }

  /**
   * The largest of each group, and then the largest CFL number; with {@code finite}, of the
   * subdomains that did not fail.
   */
  private double[] gather(ToDoubleBiFunction<Level, Integer> inverseDt, boolean finite) {
    double[] found = new double[groups.count() + 1];
    for (Level level : levels) {
      double[] own = new double[level.locals().size()];
      level.forEach(s -> own[s] = inverseDt.applyAsDouble(level, s));
      for (int s = 0; s < own.length; s++) {
        if (!finite || own[s] != RungeKuttaStepper.FAILED) {
          found[level.groupOf(s)] = Math.max(found[level.groupOf(s)], own[s]);
          found[groups.count()] = Math.max(found[groups.count()], level.peakCfl(s));
        }
      }
    }
    domain.communicator().allReduceMaxWithRequests(found);
    return found;
  }
}
