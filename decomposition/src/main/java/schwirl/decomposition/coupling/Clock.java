package schwirl.decomposition.coupling;

/**
 * How far a run has come.
 *
 * @param cellSteps the work done, repeated steps included
 * @param firstOrderSteps the steps in which some cell fell back to first order
 * @param shortenedSteps the steps that had to be taken again, shorter
 */
public record Clock(
    double time, long steps, long cellSteps, long firstOrderSteps, long shortenedSteps) {
  public static final Clock START = new Clock(0, 0, 0, 0, 0);
}
