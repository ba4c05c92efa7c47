package schwirl.decomposition.stepping;

/** Advances all the subdomains of a run. Every rank makes the same calls. */
public interface Coupling {
  RunProgress progress();

  /**
   * Takes one step or window, which lands exactly on {@code until} if it gets that far and depends
   * on nothing beyond it.
   *
   * @param lastStep the count of steps that a window must not go past
   * @throws DivergedException on every rank, with the state and the clock left as they were
   */
  void advance(double until, long lastStep) throws DivergedException;
}
