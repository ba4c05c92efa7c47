package schwirl.decomposition.newton;

import java.util.List;
import java.util.Locale;
import schwirl.decomposition.linear.Fgmres;
import schwirl.decomposition.linear.LinearSolver;
import schwirl.decomposition.linear.Preconditioner;
import schwirl.decomposition.linear.Richardson;
import schwirl.solver.implicit.BlockFactorisation;
import schwirl.solver.implicit.FactorisationKind;
import schwirl.solver.implicit.ImplicitSystem;

/**
 * How the systems of implicit steps are solved.
 *
 * @param tolerance on the root mean square of a system's residual, with each variable relative to
 *     its size
 */
public record ImplicitSettings(Method method, double tolerance) {
  /** The solvers of Newton's linear systems. */
  public enum Method {
    /** Flexible GMRES, preconditioned by incomplete LU. */
    FGMRES(FactorisationKind.INCOMPLETE_LU),
    LU_SGS(FactorisationKind.SYMMETRIC),
    GAUSS_SEIDEL(FactorisationKind.FORWARD);

    private final FactorisationKind sweeps;

    Method(FactorisationKind sweeps) {
      this.sweeps = sweeps;
    }

    public String key() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The most directions of a Krylov solve in a time step, and in a step towards a steady flow. */
  private static final int DIRECTIONS = 20;

  private static final int STEADY_DIRECTIONS = 40;

  private static final int MOST_SWEEPS = 100;

  /** A solver for a group, with each member preconditioned by itself. */
  public LinearSolver solver(DistributedSystem system, boolean steady) {
    Preconditioner blocks = new BlockJacobi(system, method.sweeps);
    return method == Method.FGMRES
        ? new Fgmres(system, blocks, steady ? STEADY_DIRECTIONS : DIRECTIONS)
        : new Richardson(system, List.of(blocks), MOST_SWEEPS, Double.POSITIVE_INFINITY);
  }

  /** The most memory that a solve takes, in copies of the state. */
  public int states(int dimension, boolean steady) {
    return ImplicitSystem.STATES
        + BlockFactorisation.states(dimension)
        + 2 * (method != Method.FGMRES ? 2 : steady ? STEADY_DIRECTIONS : DIRECTIONS);
  }
}
