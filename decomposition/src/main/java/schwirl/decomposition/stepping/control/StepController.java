package schwirl.decomposition.stepping.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.domain.Domain;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.ImplicitStage;

/**
 * Proposes the length of BDF2 steps, and judges each by its {@link ErrorNorm}. It is a
 * proportional-integral controller, which works on the ideal length that an error implies, and not
 * on the error itself, so a step that was cut to land on an output time does not disturb it.
 *
 * <p>All ranks come to the same answers.
 */
public final class StepController {
  /** The error that is aimed at, as a share of the tolerance. */
  private static final double AIM = 0.5;

  /** The exponents of this step's slack, and of the last one's. */
  private static final double GAIN = 0.6;

  private static final double LAST_GAIN = -0.2;

  /** With more slack than this the step doubles anyway. */
  private static final double MOST_SLACK = 4;

  /** The least and the most that is left of a step that is rejected. */
  private static final double LEAST_LEFT = 0.1;

  private static final double MOST_LEFT = 0.8;

  /** No step is cut below this share of a {@link #startStep}. */
  private static final double SHORTEST = 0.25;

  /** After a solver's failure, the growth that is allowed from one advance to the next. */
  private static final double RECOVERY = 1.1;

  /** A solver that fails at this CFL number will fail at any. */
  private static final double HOPELESS_CFL = 1e-3;

  /** A step may exceed its proposal by this factor to land on a time, and keep to the tolerance. */
  private static final double STRETCH = 1.1;

  /** The steps before such a time that are evened out, besides those that land on it. */
  private static final int SPREAD = 4;

  private static final double ROUNDING = 1e-6;

  private final Domain domain;
  private final double tolerance;
  private StepControl state;

  private StepController(Domain domain, double tolerance, StepControl state) {
    this.domain = domain;
    this.tolerance = tolerance;
    this.state = state;
  }

  /**
   * Takes a domain whose boundaries are filled, and what the run has so far. Null for a tolerance
   * of 0. Collective.
   */
  public static @Nullable StepController of(Domain domain, double tolerance, StepControl earlier) {
    if (tolerance == 0) {
      return null;
    }
    StepController controller = new StepController(domain, tolerance, earlier);
    domain.subdomains().forEach(subdomain -> subdomain.errors().enable());
    // The steps that led here may have been taken without it.
    double last = domain.largest(s -> lastStep(domain.subdomains().get(s)));
    if (Math.abs(last - earlier.last()) > ROUNDING * earlier.last() || earlier.last() == 0) {
      controller.startAfresh();
    }
    return controller;
  }

  private static double lastStep(Subdomain subdomain) {
    return subdomain.timeScheme() instanceof Bdf2 ? subdomain.lastStep() : 0;
  }

  /**
   * The first two steps have too few states before them for an estimate. At this length even the
   * fastest wave that the mesh can carry keeps to the tolerance.
   */
  public static double startStep(double tolerance, double inverseDt) {
    return StrictMath.cbrt(tolerance) / inverseDt;
  }

  /** For a state whose past says nothing of its future, as after a switch. Collective. */
  public void startAfresh() {
    state =
        new StepControl(
            startStep(tolerance, inverseDt()),
            0,
            MOST_SLACK,
            Double.POSITIVE_INFINITY,
            0,
            List.of(),
            state.counts());
  }

  /** The longest that the next attempt may be. */
  public double longest() {
    double stretched = Math.min(STRETCH * state.next(), state.ceiling());
    return state.last() > 0
        ? Math.min(stretched, ImplicitStage.MOST_GROWTH * state.last())
        : stretched;
  }

  /**
   * The length for the next attempt. The last few steps before a time that must be met are made
   * equal, so that none is a sliver.
   *
   * @param left until that time
   * @param together the steps that are taken at once
   * @param limit that the case sets
   */
  public double stepTowards(double left, int together, double limit) {
    double step = Math.min(state.next(), limit);
    return left > (together + SPREAD) * step
        ? step
        : left / Math.max(1, Math.ceil(left / Math.min(longest(), limit) - ROUNDING));
  }

  /** Whether the steps are far shorter than they need be, and have not reached the case's limit. */
  public boolean growsTowards(double limit) {
    return state.slack() >= MOST_SLACK && state.next() < Math.min(limit, state.ceiling());
  }

  public StepControl state() {
    return state;
  }

  /**
   * Judges the steps that have just been solved, as the last test before they are accepted. If they
   * fail, the next attempt will be shorter. Collective.
   */
  public boolean passes() {
    ErrorNorm norm = ErrorNorm.of(domain, state, tolerance);
    ErrorNorm.Survey taken = norm.survey();
    double shortest = SHORTEST * startStep(tolerance, taken.inverseDt());
    boolean exceeds = norm.error() > tolerance;
    StepControl.Counts counts = state.counts();
    if (exceeds && MOST_LEFT * taken.step() > shortest) {
      // While the steps before it stay as they are, a step's error falls only as its square.
      double left = Math.clamp(Math.sqrt(AIM * tolerance / norm.error()), LEAST_LEFT, MOST_LEFT);
      state =
          new StepControl(
              Math.max(shortest, left * taken.step()),
              state.last(),
              1,
              state.ceiling(),
              state.sound(),
              state.extremes(),
              new StepControl.Counts(
                  counts.steps(),
                  counts.time(),
                  counts.longest(),
                  counts.cflSum(),
                  counts.rejected() + 1,
                  counts.exceeded()));
      return false;
    }
    double longest = ImplicitStage.MOST_GROWTH * taken.step();
    double proposed = Math.min(state.next(), longest);
    double ideal = taken.step() * StrictMath.cbrt(AIM * tolerance / norm.evenError());
    double slack = Math.min(ideal / proposed, 2 * MOST_SLACK);
    double next = proposed * StrictMath.pow(slack, GAIN) * StrictMath.pow(state.slack(), LAST_GAIN);
    double ceiling = RECOVERY * state.ceiling();
    state =
        new StepControl(
            Math.min(Math.max(next, shortest), Math.min(longest, ceiling)),
            taken.step(),
            Math.min(slack, MOST_SLACK),
            ceiling,
            norm.sound(),
            taken.extremes(),
            new StepControl.Counts(
                counts.steps() + taken.steps(),
                counts.time() + taken.time(),
                Math.max(counts.longest(), taken.step()),
                counts.cflSum() + taken.time() * taken.inverseDt(),
                counts.rejected(),
                counts.exceeded() + (exceeds ? 1 : 0)));
    return true;
  }

  /**
   * Halves a step at which a solver has failed. Later steps return to it only slowly. Collective.
   *
   * @return false if the step is so short that its length cannot be to blame
   */
  public boolean retreatsFrom(double step) {
    state =
        new StepControl(
            step / 2, state.last(), 1, step / 2, state.sound(), state.extremes(), state.counts());
    return step * inverseDt() > HOPELESS_CFL;
  }

  private double inverseDt() {
    return domain.largest(s -> domain.subdomains().get(s).inverseDt());
  }
}
