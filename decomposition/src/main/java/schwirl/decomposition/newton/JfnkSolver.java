package schwirl.decomposition.newton;

import schwirl.decomposition.linear.LinearSolver;
import schwirl.solver.time.Bdf2;

/** Inexact Newton iterations on a group's system, damped where a whole one would not help. */
public final class JfnkSolver {
  /**
   * How an iteration went.
   *
   * @param share of Newton's change that was taken; 0 if none helped
   * @param norm of the residual after it
   * @param linear the share of the residual that the linear solver left
   */
  public record Progress(double share, double norm, double linear) {}

  /** It gives up when so many iterations leave more than this share of the residual. */
  private static final int ROUND = 10;

  private static final double STALLED = 0.3;

  private static final int MOST_DAMPINGS = 6;

  /** A residual that rounding alone can make. */
  private static final double ROUNDING = 1e-15;

  /** The share of the residual that a linear solve aims to leave. */
  private static final double FORCING = 0.01;

  /**
   * The share of its first residual that a solution may keep, unless that is far within the
   * tolerance.
   */
  private static final double SHRINK = 0.05;

  private static final double FAR = 1e-4;

  /** Factors serve for this many systems, while the span stays within this ratio. */
  private static final int LIFETIME = 16;

  private static final double DRIFT = 1.3;

  /** After this many iterations on one system, the state has moved far enough for new factors. */
  private static final int PATIENCE = 4;

  private final DistributedSystem system;
  private final LinearSolver solver;
  private double factoredGammaDt;
  private int age;
  private long iterations;
  private long linearIterations;

  public JfnkSolver(DistributedSystem system, LinearSolver solver) {
    this.system = system;
    this.solver = solver;
  }

  /** Drops the factors, so that what follows depends on the state alone, as after a restart. */
  public void forget() {
    factoredGammaDt = 0;
  }

  /**
   * Solves the system that the members have begun. Their fluxes and residuals are then the
   * solution's.
   *
   * <p>A first guess that meets the tolerance is still improved: left alone, extrapolation would
   * raise noise to that level.
   *
   * @param aim the share of the usual residual that it tries for
   */
  boolean solve(double time, double gammaDt, double tolerance, double aim) {
    system.evaluate(Bdf2.ITERATE, time);
    double norm = system.measure(Bdf2.ITERATE);
    double goal = aim * Math.min(tolerance, Math.max(SHRINK * norm, FAR * tolerance));
    double earlier = Double.POSITIVE_INFINITY;
    for (int n = 0; norm > (n == 0 ? ROUNDING : Math.max(ROUNDING, goal)); n++) {
      if (n % ROUND == 0) {
        if (norm >= STALLED * earlier) {
          return norm <= tolerance;
        }
        earlier = norm;
      }
      boolean afresh =
          n == 0
              ? ++age > LIFETIME
                  || gammaDt > DRIFT * factoredGammaDt
                  || factoredGammaDt > DRIFT * gammaDt
              : n % PATIENCE == 0;
      if (afresh) {
        factoredGammaDt = gammaDt;
        age = 0;
      }
      double target = n == 0 ? FORCING * norm : Math.max(FORCING * norm, 0.3 * goal);
      Progress progress = improve(time, gammaDt, afresh, norm, target);
      if (progress.share == 0) {
        return norm <= tolerance;
      }
      norm = progress.norm;
    }
    return !Double.isNaN(norm);
  }

  /** One iteration, from an iterate that has been evaluated and measured, as the next then is. */
  public Progress improve(double time, double gammaDt, boolean afresh, double norm, double target) {
    solver.linearise(time, gammaDt, afresh);
    LinearSolver.Result result = solver.solve(time, norm, target);
    iterations++;
    linearIterations += result.iterations();
    for (int damping = 0; damping <= MOST_DAMPINGS; damping++) {
      double share = Math.scalb(1.0, -damping);
      system.forEach(
          member ->
              system.equations(member).tryOut(-share, system.equations(member).change(), time));
      system.evaluate(Bdf2.TRIAL, time);
      double after = system.measure(Bdf2.TRIAL);
      if (after < norm) {
        system.forEach(member -> system.equations(member).acceptTrial());
        return new Progress(share, after, result.left() / norm);
      }
    }
    system.evaluate(Bdf2.ITERATE, time);
    return new Progress(0, system.measure(Bdf2.ITERATE), result.left() / norm);
  }

  /** What it has done since the last call, with no steps counted. */
  public SolverCounts takeCounts() {
    SolverCounts counts =
        new SolverCounts(0, (double) iterations, (double) iterations, (double) linearIterations);
    iterations = 0;
    linearIterations = 0;
    return counts;
  }
}
