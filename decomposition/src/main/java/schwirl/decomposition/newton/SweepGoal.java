package schwirl.decomposition.newton;

/**
 * How far Newton's method solves one group's steps in a sweep of a Schwarz iteration. It is no use
 * to solve further than the neighbours' values are right, so early sweeps are loose. Each goes on
 * from the last one's solutions, until all steps have the residual that a single solve would leave.
 */
public final class SweepGoal implements JfnkSolver.Goal {
  /**
   * What is known before a sweep.
   *
   * @param change of the incoming waveforms since the last sweep: infinite if that is not known,
   *     and 0 for a sweep that must be solved to the end
   * @param reference the residual of a prediction, from which the final target follows; NaN in the
   *     first sweep, where each step takes its own
   * @param slack multiplies all targets: see {@link #slack}
   * @param ceiling on Newton's tolerance, as what it leaves would pass for a change of the
   *     waveforms
   */
  public record Aim(double change, double reference, double slack, double ceiling) {
    /** For steps that are solved only once. */
    public static final Aim ONCE = new Aim(0, Double.NaN, 1, Double.POSITIVE_INFINITY);

    /** What the last sweep must leave of a step whose own first residual is given. */
    public double finalTarget(double firstNorm, double tolerance) {
      return slack
          * JfnkSolver.usualTarget(
              Double.isNaN(reference) ? firstNorm : reference, Math.min(tolerance, ceiling));
    }
  }

  /**
   * What a sweep found.
   *
   * @param predicted the least residual of a prediction, or 0 if it made none. That is usually the
   *     first step's, whose ghosts are the least wrong
   * @param left the largest residual that a loose solve left
   */
  public record Residuals(double predicted, double left) {
    public static final Residuals NONE = new Residuals(0, 0);
  }

  /** The share of its first residual that a loose solve may leave. */
  private static final double LOOSE = 0.1;

  /** The same in the first sweep, whose ghosts are only a guess. */
  private static final double FIRST_LOOSE = 0.3;

  /** Nor may it leave more than this times the last change of the incoming waveforms. */
  private static final double OF_CHANGE = 0.1;

  /** A step is left as it is only if its residual has fallen to this share of the reference. */
  private static final double FALL = 0.05;

  private static final double STIFF_CFL = 15;
  private static final double LEAST_SLACK = 0.02;

  private Aim aim = Aim.ONCE;
  private boolean fromPrediction = true;
  private double finalTarget;
  private boolean loose;
  private double predicted;
  private double left;

  /**
   * The factor on the targets at a CFL number. Short steps take so few Krylov iterations that loose
   * solves save nothing, while what they leave costs sweeps and rivals the small error in time.
   */
  public static double slack(double cfl) {
    return Math.clamp(cfl / STIFF_CFL, LEAST_SLACK, 1);
  }

  public void beginSweep(Aim known) {
    aim = known;
    predicted = Double.POSITIVE_INFINITY;
    left = 0;
  }

  /** Says whether the next step starts from a prediction, or from the last sweep's solution. */
  public void beginStep(boolean predicts) {
    fromPrediction = predicts;
  }

  public Residuals residuals() {
    return new Residuals(Double.isFinite(predicted) ? predicted : 0, left);
  }

  @Override
  public double target(double firstNorm, double tolerance) {
    if (fromPrediction && firstNorm < predicted) {
      predicted = firstNorm;
    }
    finalTarget = aim.finalTarget(firstNorm, tolerance);
    boolean first = Double.isNaN(aim.reference);
    double allowed =
        aim.slack * Math.min((first ? FIRST_LOOSE : LOOSE) * firstNorm, OF_CHANGE * aim.change);
    // The first sweep cannot tell yet what the final target is.
    loose = allowed > finalTarget || (first && aim.change > 0);
    return Math.max(finalTarget, allowed);
  }

  @Override
  public boolean isMetBy(double firstNorm) {
    return !fromPrediction && firstNorm <= Math.min(finalTarget, aim.slack * FALL * aim.reference);
  }

  @Override
  public void reached(double norm) {
    left = Math.max(left, loose ? norm : 0);
  }
}
