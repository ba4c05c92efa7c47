package schwirl.app.run;

import java.math.BigDecimal;
import java.math.MathContext;
import schwirl.decomposition.coupling.Clock;
import schwirl.io.casefile.Case;

/** When a run writes, and when it ends. All ranks come to the same answers. */
record Schedule(Case.Time time, Case.Output output) {
  /** Times this close, relative to their size, are one output time. */
  private static final double SAME = 1e-12;

  /** Fewer digits than a double has, so that three times 0.1 is 0.3. */
  private static final MathContext DIGITS = new MathContext(15);

  boolean finished(Clock clock) {
    return time.steady()
        ? clock.descent().reached(time.goal())
        : clock.time() >= time.end() || clock.steps() >= time.maxSteps();
  }

  /** The next time that a step must land on. */
  double next(double now) {
    double next = Math.min(after(now, output.fieldsEvery()), after(now, output.checkpointEvery()));
    return next < time.end() * (1 - SAME) ? next : time.end();
  }

  private static double after(double now, double period) {
    if (Double.isInfinite(period)) {
      return period;
    }
    long count = (long) (now / period * (1 + SAME)) + 1;
    return BigDecimal.valueOf(period).multiply(BigDecimal.valueOf(count), DIGITS).doubleValue();
  }

  /** At each multiple of the period, or at the end of the window that passed it. */
  boolean wantsRow(Clock clock) {
    return clock.steps() % output.historyEvery() < clock.stride() || finished(clock);
  }

  boolean wantsFields(Clock clock) {
    return clock.steps() == 0 || isMultiple(clock.time(), output.fieldsEvery()) || finished(clock);
  }

  boolean wantsCheckpoint(Clock clock) {
    return (clock.steps() > 0 && isMultiple(clock.time(), output.checkpointEvery()))
        || finished(clock);
  }

  private static boolean isMultiple(double now, double period) {
    return Math.abs(now - Math.rint(now / period) * period) <= SAME * now;
  }

  /** The share of the run that is done. */
  double share(Clock clock) {
    if (time.steady() && !finished(clock)) {
      return Math.clamp(Math.log(clock.descent().fall()) / Math.log(time.goal()), 0, 1);
    }
    return finished(clock)
        ? 1
        : Math.max(clock.time() / time.end(), (double) clock.steps() / (double) time.maxSteps());
  }
}
