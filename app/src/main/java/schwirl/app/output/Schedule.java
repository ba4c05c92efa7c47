package schwirl.app.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.casefile.Case;
import schwirl.io.results.StopReason;

/** When a run writes, and when it ends. All ranks come to the same answers. */
public record Schedule(Case.Time time, Case.Output output) {
  /** Times this close, relative to their size, are one output time. */
  private static final double SAME = 1e-12;

  /** Fewer digits than a double has, so that three times 0.1 is 0.3. */
  private static final MathContext DIGITS = new MathContext(15);

  public static Schedule of(Case setup) {
    return new Schedule(setup.time(), setup.output());
  }

  public boolean finished(RunProgress progress) {
    return time.steady()
        ? progress.steady().reached(time.goal())
        : progress.time() >= end(progress) || progress.steps() >= time.maxSteps();
  }

  /** The time at which an unsteady run ends, as far as is known. */
  private double end(RunProgress progress) {
    RunProgress.Settling settling = progress.settling();
    return settling.steady()
        ? progress.time()
        : Math.min(time.end(), settling.after(time.settled()));
  }

  /** Why a run that is {@link #finished} is so. */
  public StopReason reason(RunProgress progress) {
    if (progress.settling().steady()) {
      return StopReason.STEADY;
    }
    if (progress.time() >= progress.settling().after(time.settled())) {
      return StopReason.SETTLED;
    }
    return time.steady() || progress.time() >= time.end()
        ? StopReason.FINISHED
        : StopReason.STEP_LIMIT;
  }

  /** The next time that a step must land on. */
  public double next(double now) {
    double next = Math.min(nextFields(now), after(now, output.checkpointEvery()));
    return next < time.end() * (1 - SAME) ? next : time.end();
  }

  private double nextFields(double now) {
    double regular =
        after(Math.max(now, output.fieldTimes().from() * (1 - 2 * SAME)), output.fieldsEvery());
    return Math.min(regular, listedAfter(now * (1 + SAME)));
  }

  /** The first of {@code fields_at} beyond a time; infinite if there is none. */
  private double listedAfter(double time) {
    List<Double> listed = output.fieldTimes().at();
    int found = Collections.binarySearch(listed, time);
    int next = found >= 0 ? found + 1 : -found - 1;
    return next < listed.size() ? listed.get(next) : Double.POSITIVE_INFINITY;
  }

  private static double after(double now, double period) {
    if (Double.isInfinite(period)) {
      return period;
    }
    long count = (long) (now / period * (1 + SAME)) + 1;
    return BigDecimal.valueOf(period).multiply(BigDecimal.valueOf(count), DIGITS).doubleValue();
  }

  /** At each multiple of the period, or at the end of the window that passed it. */
  public boolean wantsRow(RunProgress progress) {
    return progress.reachedMultipleOf(output.historyEvery()) || finished(progress);
  }

  public boolean wantsFields(RunProgress progress) {
    double now = progress.time();
    boolean regular = progress.steps() == 0 || isMultiple(now, output.fieldsEvery());
    return (regular && now * (1 + SAME) >= output.fieldTimes().from())
        || listedAfter(Math.nextDown(now * (1 - SAME))) <= now * (1 + SAME)
        || finished(progress);
  }

  public boolean wantsCheckpoint(RunProgress progress) {
    return (progress.steps() > 0 && isMultiple(progress.time(), output.checkpointEvery()))
        || finished(progress);
  }

  private static boolean isMultiple(double now, double period) {
    return Math.abs(now - Math.rint(now / period) * period) <= SAME * now;
  }

  /** The share of the run that is done. */
  public double share(RunProgress progress) {
    if (time.steady() && !finished(progress)) {
      return Math.clamp(Math.log(progress.steady().fall()) / Math.log(time.goal()), 0, 1);
    }
    return finished(progress)
        ? 1
        : Math.max(
            progress.time() / end(progress), (double) progress.steps() / (double) time.maxSteps());
  }
}
