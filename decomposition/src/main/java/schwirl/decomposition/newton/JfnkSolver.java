package schwirl.decomposition.newton;

import java.util.Optional;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.Slot;

/**
 * The Jacobian-free Newton-Krylov method (Knoll and Keyes 2004) for {@code F(U) = 0}. Each
 * iteration solves {@code J d = F} inexactly, and sets {@code U -= lambda d} with lambda from a
 * {@link LineSearch}. The preconditioner's factors are kept for several iterations.
 */
public final class JfnkSolver {
  /**
   * How an iteration ended.
   *
   * @param stepFraction lambda, the fraction of the correction that was taken; 0 if none helped
   * @param residualNorm of the residual after it
   */
  public record Progress(double stepFraction, double residualNorm) {}

  /** Where a solve stops. */
  @FunctionalInterface
  public interface Goal {
    /** That of a step which is solved once. */
    Goal USUAL = JfnkSolver::usualTarget;

    /** The residual to reach from a first one. */
    double target(double firstNorm, double tolerance);

    /** Whether a first guess with this residual needs no iteration. */
    default boolean isMetBy(double firstNorm) {
      return false;
    }

    /** Learns the residual that a solve has left, where that met the target. */
    default void reached(double norm) {}
  }

  /**
   * A linear solve aims at this fraction of Newton's target, to leave room for the nonlinear rest.
   */
  private static final double SAFETY = 0.8;

  /** Unless that is below this fraction of the residual, which one iteration will not reach. */
  private static final double WITHIN_REACH = 0.002;

  /** The forcing term: the fraction of the residual that a linear solve may then leave. */
  private static final double FORCING = 0.01;

  /** It never leaves more than this. */
  private static final double LARGEST_FORCING = 0.5;

  /** The residual must fall to this fraction of its first value, as well as to the tolerance. */
  private static final double RELATIVE_TOLERANCE = 0.05;

  /** Below this fraction of the tolerance, no such fall is asked for. */
  private static final double NEGLIGIBLE = 1e-4;

  /** A residual that rounding alone can make. */
  private static final double ROUNDING = 1e-15;

  /** A solve has stagnated if so many iterations leave that fraction of the residual, or more. */
  private static final int STAGNATION_ITERATIONS = 10;

  private static final double STAGNATION_RATIO = 0.3;

  /** Factors are reused for so many solves, while gammaDt stays within that ratio of theirs. */
  private static final int MAX_FACTOR_AGE = 16;

  private static final double MAX_GAMMA_DT_RATIO = 1.3;

  /** After so many iterations of one solve, the state has moved far enough for new factors. */
  private static final int REFACTORISE_EVERY = 4;

  private final DistributedSystem system;
  private final JacobianSolver linearSolver;
  private double factoredGammaDt;
  private int factorAge;
  private long factorisations;
  private long iterations;
  private long linearIterations;

  public JfnkSolver(DistributedSystem system, JacobianSolver linearSolver) {
    this.system = system;
    this.linearSolver = linearSolver;
  }

  /** Drops the factors, so that what follows depends on the state alone, as after a restart. */
  public void discardFactors() {
    factoredGammaDt = 0;
    linearSolver.choosePlain(false);
  }

  /** Makes the factors from the state in a slot, between two steps. It overwrites the iterate. */
  void factorise(Slot slot, double time, double gammaDt) {
    system.forEach(
        part -> {
          Subdomain subdomain = system.local(part).subdomain();
          subdomain.state(Bdf2.ITERATE).copy(subdomain.state(slot));
          // A checkpoint does not hold what the outflows remembered in every slot.
          subdomain.boundaries().begin(subdomain.state(Bdf2.ITERATE));
          system.part(part).beginAtIterate(gammaDt, time);
        });
    system.exchangeGhosts(Bdf2.ITERATE, time);
    linearSolver.choosePlain(false);
    linearSolver.linearise(time, gammaDt, true);
    factoredGammaDt = gammaDt;
    factorAge = 0;
    factorisations++;
  }

  /** How often the factors have been replaced. */
  long factorisations() {
    return factorisations;
  }

  /**
   * Solves the system that the subdomains have set up. Their fluxes and residuals are then those of
   * the solution.
   *
   * <p>A first guess that meets the tolerance still gets one iteration. Otherwise extrapolation
   * from step to step would amplify noise up to the tolerance.
   *
   * @param goal sets the target. A solve that stagnates above its target still succeeds if it is
   *     within the tolerance.
   * @return false if it failed
   */
  boolean solve(double time, double gammaDt, double tolerance, Goal goal) {
    system.evaluate(Bdf2.ITERATE, time);
    double norm = system.computeResidual(Bdf2.ITERATE);
    double target = goal.target(norm, tolerance);
    if (goal.isMetBy(norm)) {
      return true;
    }
    double earlierNorm = Double.POSITIVE_INFINITY;
    for (int n = 0; norm > (n == 0 ? ROUNDING : Math.max(ROUNDING, target)); n++) {
      if (n % STAGNATION_ITERATIONS == 0) {
        if (norm >= STAGNATION_RATIO * earlierNorm) {
          return norm <= tolerance;
        }
        earlierNorm = norm;
      }
      if (n == 0) {
        factorAge++;
      }
      boolean refactorise =
          n == 0
              ? factorsAreStale(gammaDt)
              : linearSolver.changeFormIfStalled() || n % REFACTORISE_EVERY == 0;
      if (refactorise) {
        factoredGammaDt = gammaDt;
        factorAge = 0;
      }
      Progress progress = iterate(time, gammaDt, refactorise, norm, linearTarget(norm, target));
      if (progress.stepFraction == 0) {
        return norm <= tolerance;
      }
      norm = progress.residualNorm;
    }
    goal.reached(norm);
    return !Double.isNaN(norm);
  }

  /** The residual that a step which is solved once must reach from that of its prediction. */
  public static double usualTarget(double firstNorm, double tolerance) {
    return Math.min(tolerance, Math.max(RELATIVE_TOLERANCE * firstNorm, NEGLIGIBLE * tolerance));
  }

  /** Inexact Newton's method (Eisenstat and Walker 1996), which solves no further than it needs. */
  private static double linearTarget(double norm, double target) {
    double needed = SAFETY * target;
    return needed > WITHIN_REACH * norm ? Math.min(needed, LARGEST_FORCING * norm) : FORCING * norm;
  }

  private boolean factorsAreStale(double gammaDt) {
    return factorAge > MAX_FACTOR_AGE
        || gammaDt > MAX_GAMMA_DT_RATIO * factoredGammaDt
        || factoredGammaDt > MAX_GAMMA_DT_RATIO * gammaDt;
  }

  /**
   * Takes one Newton iteration. R(U) and F(U) must be those of the iterate, and are so again
   * afterwards.
   *
   * @param norm that of F(U)
   * @param linearTarget for the residual of the linear system
   */
  public Progress iterate(
      double time, double gammaDt, boolean refactorise, double norm, double linearTarget) {
    linearSolver.linearise(time, gammaDt, refactorise);
    linearIterations += linearSolver.solve(norm, linearTarget);
    iterations++;
    factorisations += refactorise ? 1 : 0;
    Optional<Progress> step = LineSearch.backtrack(norm, lambda -> trialNorm(lambda, time));
    if (step.isPresent()) {
      system.forEach(part -> system.part(part).acceptTrial());
      return step.get();
    }
    system.evaluate(Bdf2.ITERATE, time);
    return new Progress(0, system.computeResidual(Bdf2.ITERATE));
  }

  /** Sets the trial state to {@code U - lambda d}, and returns the norm of its residual. */
  private double trialNorm(double lambda, double time) {
    system.forEach(
        part -> system.part(part).setTrial(-lambda, system.part(part).correction(), time));
    system.evaluate(Bdf2.TRIAL, time);
    return system.computeResidual(Bdf2.TRIAL);
  }

  /** The work since the last call, with no steps counted. Each iteration is one linear solve. */
  public SolverCounts takeCounts() {
    SolverCounts counts =
        new SolverCounts(0, (double) iterations, (double) iterations, (double) linearIterations);
    iterations = 0;
    linearIterations = 0;
    return counts;
  }
}
