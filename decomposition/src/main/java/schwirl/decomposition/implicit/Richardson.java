package schwirl.decomposition.implicit;

import java.util.Arrays;
import java.util.List;
import schwirl.solver.Equations;
import schwirl.solver.linear.Flat;

/** Applies preconditioners in turn to what is left of the defect, again and again. */
final class Richardson implements LinearSolver {
  /** An iteration whose defect has grown by this factor is given up. */
  private static final double RUNAWAY = 100;

  private final Group group;
  private final List<Preconditioner> turns;
  private final int most;
  private final double tolerance;
  private final double[][] defect;
  private final double[][] change;
  private final double[][] direction;
  private final double[][] product;

  /** It goes on to {@code tolerance} even if Newton's method asks for less. */
  Richardson(Group group, List<Preconditioner> turns, int most, double tolerance) {
    this.group = group;
    this.turns = turns;
    this.most = most;
    this.tolerance = tolerance;
    defect = group.vector(Equations::defect);
    change = group.vector(Equations::change);
    direction = group.vector(Equations::newVector);
    product = group.vector(Equations::newVector);
  }

  @Override
  public void linearise(double time, double span, boolean afresh) {
    turns.forEach(turn -> turn.linearise(time, span, afresh));
  }

  @Override
  public Result solve(double time, double norm, double target) {
    group.forEach(member -> Arrays.fill(change[member], 0));
    double left = norm;
    int count = 0;
    for (double before = norm;
        count < most
            && LinearSolver.goesOn(before, left, Math.min(target, tolerance))
            && left < RUNAWAY * norm;
        count++) {
      before = left;
      for (Preconditioner turn : turns) {
        double scale = left;
        if (scale > 0) {
          double length = turn.apply(defect, scale, time, direction);
          group.forEach(
              member -> Flat.addRow(change[member], scale, direction[member], change[member]));
          // A single pass needs no look at what it left.
          left = most * turns.size() == 1 ? left : update(scale, length, time);
        }
      }
    }
    return new Result(count, left);
  }

  private double update(double scale, double length, double time) {
    return Math.sqrt(
        group
            .multiply(
                direction,
                length,
                time,
                product,
                1,
                (member, terms) -> {
                  Flat.addRow(defect[member], -scale, product[member], defect[member]);
                  terms[0] = Flat.dotRow(defect[member], defect[member]);
                })[0]);
  }
}
