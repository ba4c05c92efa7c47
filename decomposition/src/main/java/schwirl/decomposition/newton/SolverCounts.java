package schwirl.decomposition.newton;

import schwirl.decomposition.parallel.Communicator;

/**
 * The work of implicit steps, as means over the subdomains. It includes attempts that were
 * rejected.
 *
 * @param steps the time steps that were accepted
 * @param newtonIterations the Newton iterations
 * @param linearSolves the linear solves
 * @param linearIterations the Krylov iterations or sweeps of all linear solves
 */
public record SolverCounts(
    double steps, double newtonIterations, double linearSolves, double linearIterations) {
  public static final SolverCounts NONE = new SolverCounts(0, 0, 0, 0);

  public SolverCounts plus(SolverCounts more) {
    return new SolverCounts(
        steps + more.steps,
        newtonIterations + more.newtonIterations,
        linearSolves + more.linearSolves,
        linearIterations + more.linearIterations);
  }

  public SolverCounts withSteps(double count) {
    return new SolverCounts(count, newtonIterations, linearSolves, linearIterations);
  }

  /** Adds up all ranks' whole counts, and divides them among so many groups. Collective. */
  public SolverCounts meanOver(int groups, Communicator communicator) {
    double[] sums = {steps, newtonIterations, linearSolves, linearIterations};
    communicator.allReduceSum(sums);
    return new SolverCounts(sums[0] / groups, sums[1] / groups, sums[2] / groups, sums[3] / groups);
  }
}
