package schwirl.app.output;

import java.util.List;
import java.util.function.LongSupplier;
import schwirl.app.launch.RankContext;
import schwirl.decomposition.domain.Domain;
import schwirl.io.checkpoint.Timings;
import schwirl.io.results.ResourceUsage;

/** Splits the wall time of a run into stepping, waiting and output. */
public final class Stopwatch {
  private final RankContext context;
  private final Domain domain;
  private final Timings before;
  private long steppingNanos;
  private long waitingNanos;
  private long outputNanos;
  private LongSupplier writingNanos = () -> 0;
  private long lapStart = System.nanoTime();
  private long waitedAtStepStart;

  /** Goes on from the times of the run before its restart. */
  public Stopwatch(RankContext context, Domain domain, Timings before) {
    this.context = context;
    this.domain = domain;
    this.before = before;
  }

  /** Takes the clock of the thread that writes the files. */
  void follow(LongSupplier writer) {
    writingNanos = writer;
  }

  /** The time since the last step counts as output. */
  public void startStep() {
    outputNanos += lap();
    waitedAtStepStart = domain.waitedNanos();
  }

  public void endStep() {
    steppingNanos += lap();
    waitingNanos += domain.waitedNanos() - waitedAtStepStart;
  }

  /** The time since the last call. */
  private long lap() {
    long last = lapStart;
    lapStart = System.nanoTime();
    return lapStart - last;
  }

  /** Each rank's load since this process started. Collective; on the root alone. */
  public List<ResourceUsage.Load> loads() {
    return ResourceUsage.Load.gather(domain, steppingNanos / 1e9, waitingNanos / 1e9);
  }

  /** The times so far. Call it between steps. */
  Timings read() {
    outputNanos += lap();
    return new Timings(
        before.total() + context.elapsed().toNanos() / 1e9,
        before.stepping() + steppingNanos / 1e9,
        before.waiting() + waitingNanos / 1e9,
        before.output() + outputNanos / 1e9,
        before.writing() + writingNanos.getAsLong() / 1e9);
  }
}
