package schwirl.decomposition.implicit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import schwirl.solver.Equations;
import schwirl.solver.linear.Flat;

/**
 * Flexible GMRES (Saad 1993) with classical Gram-Schmidt, which needs one sum for all the products
 * of an iteration. It never restarts: Newton's next iteration does that, about a better state.
 */
final class Krylov implements LinearSolver {
  private final Group group;
  private final Preconditioner preconditioner;
  private final int most;
  private final double[][] change;

  /** Orthogonal, but left at their lengths, which saves a pass. Allocated when first needed. */
  private final List<double[][]> basis = new ArrayList<>();

  private final List<double[][]> directions = new ArrayList<>();
  private final double[] lengths;

  Krylov(Group group, Preconditioner preconditioner, int most) {
    this.group = group;
    this.preconditioner = preconditioner;
    this.most = most;
    change = group.vector(Equations::change);
    basis.add(group.vector(Equations::defect));
    lengths = new double[most + 1];
  }

  @Override
  public void linearise(double time, double span, boolean afresh) {
    preconditioner.linearise(time, span, afresh);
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
    group.forEach(
        member -> {
          Arrays.fill(change[member], 0);
          for (int n = 0; n < weights.length; n++) {
            Flat.addRow(change[member], weights[n], directions.get(n)[member], change[member]);
          }
        });
    return new Result(count, problem.left());
  }

  /** Adds a direction and a vector of the basis. Returns their column of the small matrix. */
  private double[] extend(int last, double time) {
    if (directions.size() == last) {
      directions.add(group.vector(Equations::newVector));
      basis.add(group.vector(Equations::newVector));
    }
    double[][] direction = directions.get(last);
    double[][] next = basis.get(last + 1);
    double length = preconditioner.apply(basis.get(last), lengths[last], time, direction);
    double[] products =
        group.multiply(
            direction,
            length,
            time,
            next,
            last + 1,
            (member, terms) ->
                Arrays.setAll(terms, n -> Flat.dotRow(next[member], basis.get(n)[member])));
    lengths[last + 1] =
        group.norm(
            member -> {
              for (int n = 0; n <= last; n++) {
                Flat.addRow(
                    next[member],
                    -products[n] / (lengths[n] * lengths[n]),
                    basis.get(n)[member],
                    next[member]);
              }
              return Flat.dotRow(next[member], next[member]);
            });
    double[] column = new double[last + 2];
    Arrays.setAll(column, n -> n <= last ? products[n] / lengths[n] : lengths[n]);
    return column;
  }
}
