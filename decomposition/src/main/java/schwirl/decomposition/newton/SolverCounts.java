package schwirl.decomposition.newton;

import schwirl.decomposition.parallel.Communicator;

/**
 * The work of implicit steps, as means over the subdomains. It includes attempts that were
 * rejected.
 *
 * @param steps the time steps that were accepted
 * @param newton the Newton iterations
 * @param linear the linear solves
 * @param inner the Krylov iterations or sweeps of all linear solves
 */
public record SolverCounts(double steps, double newton, double linear, double inner) {
  public static final SolverCounts NONE = new SolverCounts(0, 0, 0, 0);

  public SolverCounts plus(SolverCounts more) {
    return new SolverCounts(
        steps + more.steps, newton + more.newton, linear + more.linear, inner + more.inner);
  }

  public SolverCounts withSteps(double count) {
    return new SolverCounts(count, newton, linear, inner);
  }

  /** Adds up all ranks' whole counts, and divides them among so many groups. Collective. */
  public SolverCounts meanOver(int groups, Communicator communicator) {
    double[] sums = {steps, newton, linear, inner};
    communicator.allReduceSum(sums);
    return new SolverCounts(sums[0] / groups, sums[1] / groups, sums[2] / groups, sums[3] / groups);
  }
}
