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
  private final MatrixFreeJacobian jacobian;
  private final List<JacobianPreconditioner> preconditioners;
  private final LinearSolver solver;
  private final DistributedVector residual;
  private final DistributedVector correction;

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
    return solver.solve(residual, residualNorm, correction, target).iterations();
  }
}
