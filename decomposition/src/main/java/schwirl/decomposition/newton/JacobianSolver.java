package schwirl.decomposition.newton;

import java.util.List;
import java.util.function.Function;
import schwirl.decomposition.linear.DistributedVector;
import schwirl.decomposition.linear.LinearOperator;
import schwirl.decomposition.linear.LinearSolver;

/**
 * Solves Newton's linear system {@code J d = F} for the correction d. It joins a {@link
 * LinearSolver} to the Jacobian, the preconditioners and the vectors of one system.
 */
public final class JacobianSolver {
  /** A solve that misses its target has stalled if it leaves more than this share. */
  private static final double STALLED = 0.3;

  private final MatrixFreeJacobian jacobian;
  private final List<JacobianPreconditioner> preconditioners;
  private final LinearSolver solver;
  private final DistributedVector residual;
  private final DistributedVector correction;
  private boolean stalled;
  private boolean plain;

  /** The {@code method} makes a solver for the Jacobian that uses these preconditioners. */
  JacobianSolver(
      DistributedSystem system,
      List<JacobianPreconditioner> preconditioners,
      Function<LinearOperator, LinearSolver> method) {
    this.preconditioners = preconditioners;
    jacobian = new MatrixFreeJacobian(system);
    solver = method.apply(jacobian);
    residual = new DistributedVector(system, part -> system.part(part).residual());
    correction = new DistributedVector(system, part -> system.part(part).correction());
  }

  /**
   * Linearises about the iterate, which has been evaluated: {@link JacobianPreconditioner#setUp}.
   */
  void linearise(double time, double gammaDt, boolean refactorise) {
    jacobian.setTime(time);
    preconditioners.forEach(preconditioner -> preconditioner.setUp(time, gammaDt, refactorise));
  }

  /**
   * Sets the system's correction from its residual, which may be overwritten.
   *
   * @return the iterations taken
   */
  int solve(double residualNorm, double target) {
    LinearSolver.Result result = solver.solve(residual, residualNorm, correction, target);
    stalled = result.residualNorm() > Math.max(target, STALLED * residualNorm);
    return result.iterations();
  }

  /**
   * Changes to the preconditioner's other form if the last solve stalled. Each form removes what
   * the other leaves.
   *
   * @return whether it did, so that new factors are due
   */
  boolean changeFormIfStalled() {
    return stalled && choosePlain(!plain);
  }

  /** See {@link JacobianPreconditioner#choosePlain}. */
  boolean choosePlain(boolean chosen) {
    plain = chosen;
    stalled = false;
    return preconditioners.getFirst().choosePlain(chosen);
  }
}
