package schwirl.decomposition.stepping;

import schwirl.decomposition.newton.SolverCounts;

/**
 * How far a run has come.
 *
 * @param steps with local steps, those of the subdomain that took most in each window
 * @param cellSteps the work done, repeated steps and overlaps included
 * @param firstOrderSteps the steps, or windows, in which some cell fell back to first order
 * @param shortenedSteps those that had to be taken again, shorter, to keep the gas positive or for
 *     Newton's method to converge
 * @param stride the steps of the last advance
 */
public record RunProgress(
    double time,
    long steps,
    long cellSteps,
    long firstOrderSteps,
    long shortenedSteps,
    int stride,
    Windows windows,
    SolverCounts solves,
    SteadyProgress steady) {
  public static final RunProgress START =
      new RunProgress(
          0,
          0,
          0,
          0,
          0,
          1,
          new Windows(0, 0, 0, 0, 0, WindowSearch.UNKNOWN),
          SolverCounts.NONE,
          SteadyProgress.NONE);

  /**
   * What Schwarz iterations have done. None of the counts depends on the ranks.
   *
   * @param iterations the sweeps of the finest level, with each counted by its share of its window
   * @param exchanges of waveforms
   * @param stageExchanges of ghosts within a group of several subdomains
   * @param redone the windows that broke a CFL limit or did not converge
   */
  public record Windows(
      long count,
      double iterations,
      long exchanges,
      long stageExchanges,
      long redone,
      WindowSearch search) {}

  /** After one more step, which ended at {@code end} and took so many cell-steps. */
  public RunProgress after(double end, long work, boolean firstOrder, boolean shortened) {
    return new RunProgress(
        end,
        steps + 1,
        cellSteps + work,
        firstOrderSteps + (firstOrder ? 1 : 0),
        shortenedSteps + (shortened ? 1 : 0),
        1,
        windows,
        solves,
        steady);
  }

  /** With the last advance taken as more windows, of so many steps. */
  public RunProgress plus(Windows more, int length) {
    return new RunProgress(
        time,
        steps - stride + length,
        cellSteps,
        firstOrderSteps,
        shortenedSteps,
        length,
        new Windows(
            windows.count + more.count,
            windows.iterations + more.iterations,
            windows.exchanges + more.exchanges,
            windows.stageExchanges + more.stageExchanges,
            windows.redone + more.redone,
            more.search),
        solves,
        steady);
  }

  public RunProgress plus(SolverCounts more) {
    return new RunProgress(
        time,
        steps,
        cellSteps,
        firstOrderSteps,
        shortenedSteps,
        stride,
        windows,
        solves.plus(more),
        steady);
  }

  public RunProgress at(double later) {
    return new RunProgress(
        later, steps, cellSteps, firstOrderSteps, shortenedSteps, stride, windows, solves, steady);
  }

  public RunProgress with(SteadyProgress now) {
    return new RunProgress(
        time, steps, cellSteps, firstOrderSteps, shortenedSteps, stride, windows, solves, now);
  }
}
