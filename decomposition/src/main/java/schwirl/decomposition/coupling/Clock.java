package schwirl.decomposition.coupling;

/**
 * How far a run has come.
 *
 * @param steps with local steps, those of the subdomain that took most in each window
 * @param cellSteps the work done, repeated steps and overlaps included
 * @param firstOrderSteps the steps, or windows, in which some cell fell back to first order
 * @param shortenedSteps those that had to be taken again, shorter, to keep the gas positive
 * @param stride the steps of the last advance
 */
public record Clock(
    double time,
    long steps,
    long cellSteps,
    long firstOrderSteps,
    long shortenedSteps,
    int stride,
    Windows windows) {
  public static final Clock START =
      new Clock(0, 0, 0, 0, 0, 1, new Windows(0, 0, 0, 0, 0, Pace.UNKNOWN));

  /**
   * What waveform coupling has done. None of the counts depends on the ranks.
   *
   * @param iterations the sweeps of the finest tier, with each counted by its share of its window
   * @param exchanges of waveforms
   * @param stageExchanges of ghosts within a team of several subdomains
   * @param redone the windows that broke a CFL limit or did not converge
   */
  public record Windows(
      long count, double iterations, long exchanges, long stageExchanges, long redone, Pace pace) {}
}
