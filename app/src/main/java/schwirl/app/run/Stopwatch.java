package schwirl.app.run;

import java.util.List;
import schwirl.app.launch.RankContext;
import schwirl.decomposition.domain.Domain;
import schwirl.io.checkpoint.Timings;
import schwirl.io.results.Usage;

/** Splits the wall time of a run. */
final class Stopwatch {
  private final RankContext context;
  private final Domain domain;
  private final Timings before;
  private long stepping;
  private long waiting;
  private long output;
  private long markNanos = System.nanoTime();
  private long markWaited;

  /** Goes on from the times of the run's earlier legs. */
  Stopwatch(RankContext context, Domain domain, Timings before) {
    this.context = context;
    this.domain = domain;
    this.before = before;
  }

  /** Books the time since the last booking as output. */
  void startStep() {
    output += studyRun();
    markWaited = domain.waitedNanos();
  }

  void endStep() {
    stepping += studyRun();
    waiting += domain.waitedNanos() - markWaited;
  }

  private long studyRun() {
    long last = markNanos;
    markNanos = System.nanoTime();
    return markNanos - last;
  }

  /** Each rank's load since this start. Collective; on the root alone. */
  List<Usage.Load> loads() {
    return Usage.Load.gather(domain, stepping / 1e9, waiting / 1e9);
  }

  /** Between steps. */
  Timings read() {
    output += studyRun();
    return new Timings(
        before.total() + context.elapsed().toNanos() / 1e9,
        before.stepping() + stepping / 1e9,
        before.waiting() + waiting / 1e9,
        before.output() + output / 1e9);
  }
}
