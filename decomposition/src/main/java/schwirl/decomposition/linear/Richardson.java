package schwirl.decomposition.linear;

import java.util.Arrays;
import java.util.List;
import schwirl.decomposition.newton.DistributedSystem;
import schwirl.solver.implicit.ImplicitSystem;
import schwirl.solver.implicit.VectorOps;

/** Applies preconditioners in turn to what is left of the residual, again and again. */
public final class Richardson implements LinearSolver {
  /** An iteration whose residual has grown by this factor is given up. */
  private static final double RUNAWAY = 100;

  private final DistributedSystem system;
  private final List<Preconditioner> turns;
  private final int most;
  private final double tolerance;
  private final double[][] residual;
  private final double[][] change;
  private final double[][] direction;
  private final double[][] product;

  /** It goes on to {@code tolerance} even if Newton's method asks for less. */
  public Richardson(
      DistributedSystem system, List<Preconditioner> turns, int most, double tolerance) {
    this.system = system;
    this.turns = turns;
    this.most = most;
    this.tolerance = tolerance;
    residual = system.vector(ImplicitSystem::residual);
    change = system.vector(ImplicitSystem::change);
    direction = system.vector(ImplicitSystem::newVector);
    product = system.vector(ImplicitSystem::newVector);
  }

  @Override
  public void linearise(double time, double gammaDt, boolean afresh) {
    turns.forEach(turn -> turn.linearise(time, gammaDt, afresh));
  }

  @Override
  public Result solve(double time, double norm, double target) {
    system.forEach(member -> Arrays.fill(change[member], 0));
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
          double length = turn.apply(residual, scale, time, direction);
          system.forEach(
              member -> VectorOps.addRow(change[member], scale, direction[member], change[member]));
          // A single pass needs no look at what it left.
          left = most * turns.size() == 1 ? left : update(scale, length, time);
        }
      }
    }
    return new Result(count, left);
  }

  private double update(double scale, double length, double time) {
    return Math.sqrt(
        system
            .multiply(
                direction,
                length,
                time,
                product,
                1,
                (member, terms) -> {
                  VectorOps.addRow(residual[member], -scale, product[member], residual[member]);
                  terms[0] = VectorOps.dotRow(residual[member], residual[member]);
                })[0]);
  }
}
