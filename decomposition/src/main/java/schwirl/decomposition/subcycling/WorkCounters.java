package schwirl.decomposition.subcycling;

/** Counts the work of a window, with all its attempts. Every rank counts the whole. */
final class WorkCounters {
  private long cellSteps;
  private double iterations;
  private long exchanges;
  private long stageExchanges;

  void sweep(long cells, int steps) {
    cellSteps += cells * steps;
  }

  /** An iteration over a share of the window. */
  void iterate(double share) {
    iterations += share;
  }

  void exchangeWaveforms() {
    exchanges++;
  }

  void exchangeGhosts(int stages) {
    stageExchanges += stages;
  }

  void clear() {
    cellSteps = 0;
    iterations = 0;
    exchanges = 0;
    stageExchanges = 0;
  }

  long cellSteps() {
    return cellSteps;
  }

  double iterations() {
    return iterations;
  }

  long exchanges() {
    return exchanges;
  }

  long stageExchanges() {
    return stageExchanges;
  }
}
