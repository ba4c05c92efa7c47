package schwirl.decomposition.newton;

import java.util.List;
import java.util.Locale;
import schwirl.decomposition.linear.Gmres;
import schwirl.decomposition.linear.Richardson;
import schwirl.decomposition.multigrid.MultilevelSchwarz;
import schwirl.solver.implicit.ApproximateJacobian;
import schwirl.solver.implicit.ImplicitSystem;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.sparse.FactorisationKind;

/**
 * How the systems of implicit steps are solved.
 *
 * @param tolerance on the root mean square of the residual F(U), with each variable divided by its
 *     typical size
 */
public record ImplicitSettings(Method method, double tolerance) {
  /** The solvers of Newton's linear systems. */
  public enum Method {
    /** GMRES, preconditioned by {@link MultilevelSchwarz}. */
    FGMRES,

    /** Richardson iteration, preconditioned by symmetric Gauss-Seidel. */
    LU_SGS,

    /** Richardson iteration, preconditioned by forward Gauss-Seidel. */
    GAUSS_SEIDEL;

    public String key() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The most iterations of GMRES in a time step, and in a step towards a steady flow. */
  private static final int KRYLOV_DIMENSION = 20;

  private static final int STEADY_KRYLOV_DIMENSION = 29;

  private static final int MAX_RICHARDSON_ITERATIONS = 100;

  private static int krylovDimension(boolean steady) {
    return steady ? STEADY_KRYLOV_DIMENSION : KRYLOV_DIMENSION;
  }

  /** The chosen method on a system. */
  public JacobianSolver solver(DistributedSystem system, boolean steady) {
    if (method == Method.FGMRES) {
      JacobianPreconditioner schwarz = new SchwarzPreconditioner(system);
      return new JacobianSolver(
          system,
          List.of(schwarz),
          jacobian -> new Gmres(system, jacobian, schwarz, krylovDimension(steady)));
    }
    JacobianPreconditioner sweeps =
        new BlockJacobi(
            system,
            method == Method.LU_SGS
                ? FactorisationKind.SYMMETRIC_GAUSS_SEIDEL
                : FactorisationKind.FORWARD_GAUSS_SEIDEL);
    return new JacobianSolver(
        system,
        List.of(sweeps),
        jacobian ->
            new Richardson(
                system,
                jacobian,
                List.of(sweeps),
                MAX_RICHARDSON_ITERATIONS,
                Double.POSITIVE_INFINITY));
  }

  /** The most memory that a solve takes, in copies of the state. */
  public int states(int dimension, boolean steady) {
    VariableLayout layout = VariableLayout.of(dimension);
    int state = layout.count() * Double.BYTES;
    int bytes =
        method == Method.FGMRES
            ? MultilevelSchwarz.bytes(layout) + (krylovDimension(steady) + 1) * state / 2
            : ApproximateJacobian.bytes(layout) + 2 * state;
    return ImplicitSystem.states(steady) + Math.ceilDiv(bytes, state);
  }
}
