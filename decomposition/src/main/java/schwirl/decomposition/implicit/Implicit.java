package schwirl.decomposition.implicit;

import java.util.List;
import java.util.Locale;
import schwirl.solver.Equations;
import schwirl.solver.linear.Factors;
import schwirl.solver.linear.Sweeps;

/**
 * How the systems of implicit steps are solved.
 *
 * @param tolerance on the root mean square of a system's defect, with each variable relative to its
 *     size
 */
public record Implicit(Method method, double tolerance) {
  /** The solvers of Newton's linear systems. */
  public enum Method {
    /** Flexible GMRES, preconditioned by incomplete LU. */
    FGMRES(Sweeps.INCOMPLETE_LU),
    LU_SGS(Sweeps.SYMMETRIC),
    GAUSS_SEIDEL(Sweeps.FORWARD);

    private final Sweeps sweeps;

    Method(Sweeps sweeps) {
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
  public LinearSolver solver(Group group, boolean steady) {
    Preconditioner blocks = new Blockwise(group, method.sweeps);
    return method == Method.FGMRES
        ? new Krylov(group, blocks, steady ? STEADY_DIRECTIONS : DIRECTIONS)
        : new Richardson(group, List.of(blocks), MOST_SWEEPS, Double.POSITIVE_INFINITY);
  }

  /** The most memory that a solve takes, in copies of the state. */
  public int states(int dimension, boolean steady) {
    return Equations.STATES
        + Factors.states(dimension)
        + 2 * (method != Method.FGMRES ? 2 : steady ? STEADY_DIRECTIONS : DIRECTIONS);
  }
}
