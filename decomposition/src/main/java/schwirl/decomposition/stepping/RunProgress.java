package schwirl.decomposition.stepping;

import java.util.List;
import schwirl.decomposition.newton.SolverCounts;
import schwirl.decomposition.stepping.control.StepControl;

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
    SteadyProgress steady,
    Settling settling,
    StepControl control) {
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
          SteadyProgress.NONE,
          Settling.NONE,
          StepControl.NONE);

  /**
   * How far a flow has come towards being periodic, for {@code time.settled}.
   *
   * @param from the time at which the averages last began
   * @param period if the flow has been periodic since then; otherwise 0
   * @param steady whether the forces have been constant since then
   * @param memory what the detector needs to go on; empty if the flow is not watched
   */
  public record Settling(double from, double period, boolean steady, List<Double> memory) {
    public static final Settling NONE = new Settling(0, 0, false, List.of());

    /** The time at which it will have been periodic for so many periods; infinite if it is not. */
    public double after(int periods) {
      return period > 0 ? from + periods * period : Double.POSITIVE_INFINITY;
    }

    /** The whole periods for which it has been periodic at a time. */
    public int periods(double time) {
      int whole = period > 0 ? (int) ((time - from) / period) : 0;
      return time >= after(whole + 1) ? whole + 1 : whole;
    }
  }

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
        steady,
        settling,
        control);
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
        steady,
        settling,
        control);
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
        steady,
        settling,
        control);
  }

  public RunProgress at(double later) {
    return new RunProgress(
        later,
        steps,
        cellSteps,
        firstOrderSteps,
        shortenedSteps,
        stride,
        windows,
        solves,
        steady,
        settling,
        control);
  }

  public RunProgress with(SteadyProgress now) {
    return new RunProgress(
        time,
        steps,
        cellSteps,
        firstOrderSteps,
        shortenedSteps,
        stride,
        windows,
        solves,
        now,
        settling,
        control);
  }

  public RunProgress with(Settling now) {
    return new RunProgress(
        time,
        steps,
        cellSteps,
        firstOrderSteps,
        shortenedSteps,
        stride,
        windows,
        solves,
        steady,
        now,
        control);
  }

  public RunProgress with(StepControl now) {
    return new RunProgress(
        time,
        steps,
        cellSteps,
        firstOrderSteps,
        shortenedSteps,
        stride,
        windows,
        solves,
        steady,
        settling,
        now);
  }

  /** Whether the last advance ended on a multiple of so many steps, or passed one. */
  public boolean reachedMultipleOf(long period) {
    return steps % period < stride;
  }
}
