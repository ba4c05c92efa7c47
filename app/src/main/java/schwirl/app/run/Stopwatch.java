package schwirl.app.run;

import java.util.List;
import schwirl.app.launch.Crew;
import schwirl.decomposition.Domain;
import schwirl.io.checkpoint.Seconds;
import schwirl.io.report.Usage;

/** Splits the wall time of a run. */
final class Stopwatch {
  private final Crew crew;
  private final Domain domain;
  private final Seconds before;
  private long stepping;
  private long waiting;
  private long output;
  private long markNanos = System.nanoTime();
  private long markWaited;

  /** Goes on from the times of the run's earlier legs. */
  Stopwatch(Crew crew, Domain domain, Seconds before) {
    this.crew = crew;
    this.domain = domain;
    this.before = before;
  }

  /** Books the time since the last booking as output. */
  void startStep() {
    output += lap();
    markWaited = domain.waitedNanos();
  }

  void endStep() {
    stepping += lap();
    waiting += domain.waitedNanos() - markWaited;
  }

  private long lap() {
    long last = markNanos;
    markNanos = System.nanoTime();
    return markNanos - last;
  }

  /** Each rank's load since this start. Collective; on the root alone. */
  List<Usage.Load> loads() {
    return Usage.Load.gather(domain, stepping / 1e9, waiting / 1e9);
  }

  /** Between steps. */
  Seconds read() {
    output += lap();
    return new Seconds(
        before.total() + crew.elapsed().toNanos() / 1e9,
        before.stepping() + stepping / 1e9,
        before.waiting() + waiting / 1e9,
        before.output() + output / 1e9);
  }
}
