package schwirl.decomposition.newton;

import java.util.List;
import java.util.Locale;
import schwirl.decomposition.linear.Fgmres;
import schwirl.decomposition.linear.Richardson;
import schwirl.solver.implicit.BlockFactorisation;
import schwirl.solver.implicit.FactorisationKind;
import schwirl.solver.implicit.ImplicitSystem;
import schwirl.solver.physics.VariableLayout;

/**
 * How the systems of implicit steps are solved.
 *
 * @param tolerance on the root mean square of the residual F(U), with each variable divided by its
 *     typical size
 */
public record ImplicitSettings(Method method, double tolerance) {
  /** The solvers of Newton's linear systems. */
  public enum Method {
    /** Flexible GMRES, preconditioned by incomplete LU. */
    FGMRES(FactorisationKind.INCOMPLETE_LU),

    /** Richardson iteration, preconditioned by symmetric Gauss-Seidel. */
    LU_SGS(FactorisationKind.SYMMETRIC_GAUSS_SEIDEL),

    /** Richardson iteration, preconditioned by forward Gauss-Seidel. */
    GAUSS_SEIDEL(FactorisationKind.FORWARD_GAUSS_SEIDEL);

    private final FactorisationKind factorisation;

    Method(FactorisationKind factorisation) {
      this.factorisation = factorisation;
    }

    public String key() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The most iterations of FGMRES in a time step, and in a step towards a steady flow. */
  private static final int KRYLOV_DIMENSION = 20;

  private static final int STEADY_KRYLOV_DIMENSION = 40;

  private static final int MAX_RICHARDSON_ITERATIONS = 100;

  private static int krylovDimension(boolean steady) {
    return steady ? STEADY_KRYLOV_DIMENSION : KRYLOV_DIMENSION;
  }

  /** The chosen method on a system, with a {@link BlockJacobi} preconditioner. */
  public JacobianSolver solver(DistributedSystem system, boolean steady) {
    JacobianPreconditioner blockJacobi = new BlockJacobi(system, method.factorisation);
    return new JacobianSolver(
        system,
        List.of(blockJacobi),
        jacobian ->
            method == Method.FGMRES
                ? new Fgmres(system, jacobian, blockJacobi, krylovDimension(steady))
                : new Richardson(
                    system,
                    jacobian,
                    List.of(blockJacobi),
                    MAX_RICHARDSON_ITERATIONS,
                    Double.POSITIVE_INFINITY));
  }

  /** The most memory that a solve takes, in copies of the state. */
  public int states(int dimension, boolean steady) {
    return ImplicitSystem.STATES
        + BlockFactorisation.states(VariableLayout.of(dimension))
        + 2 * (method == Method.FGMRES ? krylovDimension(steady) : 2);
  }
}
