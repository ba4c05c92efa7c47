package schwirl.decomposition.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import schwirl.decomposition.newton.DistributedSystem;
import schwirl.solver.implicit.ImplicitSystem;
import schwirl.solver.implicit.VectorOps;

/**
 * Flexible GMRES (Saad 1993) with classical Gram-Schmidt, which needs one sum for all the products
 * of an iteration. It never restarts: Newton's next iteration does that, about a better state.
 */
public final class Fgmres implements LinearSolver {
  private final DistributedSystem system;
  private final Preconditioner preconditioner;
  private final int most;
  private final double[][] change;

  /** Orthogonal, but left at their lengths, which saves a pass. Allocated when first needed. */
  private final List<double[][]> basis = new ArrayList<>();

  private final List<double[][]> directions = new ArrayList<>();
  private final double[] lengths;

  public Fgmres(DistributedSystem system, Preconditioner preconditioner, int most) {
    this.system = system;
    this.preconditioner = preconditioner;
    this.most = most;
    change = system.vector(ImplicitSystem::change);
    basis.add(system.vector(ImplicitSystem::residual));
    lengths = new double[most + 1];
  }

  @Override
  public void linearise(double time, double gammaDt, boolean afresh) {
    preconditioner.linearise(time, gammaDt, afresh);
  }

  @Override
  public Result solve(double time, double norm, double target) {
    Hessenberg problem = new Hessenberg(most, norm);
    lengths[0] = norm;
    int count = 0;
    for (double before = norm;
        count < most && LinearSolver.goesOn(before, problem.left(), target);
        count++) {
      before = problem.left();
      if (!problem.add(extend(count, time))) {
        break;
      }
    }
    double[] weights = problem.solution();
    system.forEach(
        member -> {
          Arrays.fill(change[member], 0);
          for (int n = 0; n < weights.length; n++) {
            VectorOps.addRow(change[member], weights[n], directions.get(n)[member], change[member]);
          }
        });
    return new Result(count, problem.left());
  }

  /** Adds a direction and a vector of the basis. Returns their column of the small matrix. */
  private double[] extend(int last, double time) {
    if (directions.size() == last) {
      directions.add(system.vector(ImplicitSystem::newVector));
      basis.add(system.vector(ImplicitSystem::newVector));
    }
    double[][] direction = directions.get(last);
    double[][] next = basis.get(last + 1);
    double length = preconditioner.apply(basis.get(last), lengths[last], time, direction);
    double[] products =
        system.multiply(
            direction,
            length,
            time,
            next,
            last + 1,
            (member, terms) ->
                Arrays.setAll(terms, n -> VectorOps.dotRow(next[member], basis.get(n)[member])));
    lengths[last + 1] =
        system.norm(
            member -> {
              for (int n = 0; n <= last; n++) {
                VectorOps.addRow(
                    next[member],
                    -products[n] / (lengths[n] * lengths[n]),
                    basis.get(n)[member],
                    next[member]);
              }
              return VectorOps.dotRow(next[member], next[member]);
            });
    double[] column = new double[last + 2];
    Arrays.setAll(column, n -> n <= last ? products[n] / lengths[n] : lengths[n]);
    return column;
  }
}
