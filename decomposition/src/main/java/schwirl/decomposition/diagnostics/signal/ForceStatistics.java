package schwirl.decomposition.diagnostics.signal;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * The statistics of a body's force coefficients, over whole periods of its lift where it has any.
 *
 * @param dragRms about the mean, as {@code liftRms} is
 * @param frequency of the lift; unknown without shedding, or while that grows or decays
 * @param liftDrift of the rms of an oscillating lift, if that has not settled
 * @param dragDrift of the mean drag, if that has not settled
 */
public record ForceStatistics(
    AveragingWindow window,
    Estimate drag,
    Estimate lift,
    double dragRms,
    double liftRms,
    Estimate frequency,
    Optional<Drift> liftDrift,
    Optional<Drift> dragDrift) {
  /** For a body whose averages have not begun. */
  public static final ForceStatistics NONE =
      new ForceStatistics(
          AveragingWindow.NONE,
          Estimate.UNKNOWN,
          Estimate.UNKNOWN,
          Double.NaN,
          Double.NaN,
          Estimate.UNKNOWN,
          Optional.empty(),
          Optional.empty());

  /** The share of a period by which a time may fall short of whole ones, as two measures differ. */
  private static final double SHORTFALL = 0.1;

  /** A lift that swings less than this share of the mean force is noise, not shedding. */
  static final double FAINTEST = 1e-4;

  /** The shares by which the lift's rms and the mean drag may drift in a settled flow. */
  private static final double MOST_LIFT_DRIFT = 0.15;

  private static final double MOST_DRAG_DRIFT = 0.02;

  /**
   * A drag that drifts by less than this share of the whole force has settled, however small. So
   * has a lift whose rms drifts by less than this share of its mean.
   */
  private static final double LEAST_DRIFT = 1e-3;

  /** The parts that a window is cut into to find a drift, without periods and with them. */
  private static final int PARTS = 6;

  private static final int MOST_PARTS = 24;

  /** Takes at least one sample, in order of time, and joins the samples by straight lines. */
  public static ForceStatistics of(double[] time, double[] drag, double[] lift) {
    return of(time, drag, lift, 0);
  }

  /** The same for coefficients whose rounding errors may be as large as {@code noise}. */
  public static ForceStatistics of(double[] time, double[] drag, double[] lift, double noise) {
    Signal drags = new Signal(time, drag);
    Signal lifts = new Signal(time, lift);
    double start = time[0];
    double end = time[time.length - 1];
    double level = lifts.mean(start, end);
    double rms = lifts.rms(start, end);
    double force = Math.hypot(drags.mean(start, end), level);
    boolean swings = rms > Math.max(noise, FAINTEST * force);
    double[] rises = swings ? lifts.regularRises(level, 0.5 * rms, 2) : new double[0];
    // A swing that grows or decays fast is large for too few periods, and needs a closer look.
    double[] cycles =
        swings && rises.length == 0 ? lifts.regularRises(level, 0.05 * rms, 3) : rises;
    OptionalDouble period =
        cycles.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(Signal.period(cycles));
    Optional<Drift> liftDrift =
        period.isPresent()
            ? drift(lifts::rms, start, end, period).filter(d -> d.exceeds(MOST_LIFT_DRIFT, noise))
            : Optional.empty();
    // Means over parts of an oscillation differ by some of its rms, with no drift at all.
    double floor =
        Math.max(
            Math.max(noise, LEAST_DRIFT * Math.hypot(force, rms)), 0.5 * drags.rms(start, end));
    Optional<Drift> dragDrift =
        drift(drags::mean, start, end, period).filter(d -> d.exceeds(MOST_DRAG_DRIFT, floor));
    boolean sheds = rises.length > 0 && liftDrift.isEmpty();
    AveragingWindow window =
        sheds ? AveragingWindow.ofPeriods(rises) : AveragingWindow.over(start, end, time.length);
    return over(
        window,
        drags,
        lifts,
        sheds ? window.frequency() : Estimate.UNKNOWN,
        liftDrift.filter(d -> d.exceeds(0, LEAST_DRIFT * Math.abs(level))),
        dragDrift);
  }

  /**
   * The same for shedding that is known to be periodic from a time on. The means are over the whole
   * periods that lie between that time and the last sample. Samples of a period or two before it
   * let the frequency be found even if there are few.
   */
  public static ForceStatistics ofPeriodic(
      double[] time, double[] drag, double[] lift, double noise, double from) {
    Signal lifts = new Signal(time, lift);
    double start = Math.max(from, time[0]);
    double end = time[time.length - 1];
    double level = lifts.mean(start, end);
    double rms = lifts.rms(start, end);
    double force = StrictMath.hypot(new Signal(time, drag).mean(start, end), level);
    double[] rises =
        rms > Math.max(noise, FAINTEST * force)
            ? lifts.regularRises(level, 0.5 * rms, 2)
            : new double[0];
    AveragingWindow window = AveragingWindow.over(start, end, time.length);
    Estimate frequency = Estimate.UNKNOWN;
    if (rises.length > 0) {
      long early = Arrays.stream(rises).filter(rise -> rise < start).count();
      int first = (int) Math.min(early, Math.max(0, rises.length - 3));
      frequency =
          AveragingWindow.ofPeriods(Arrays.copyOfRange(rises, first, rises.length)).frequency();
      int periods = (int) ((end - start) * frequency.value() + SHORTFALL);
      if (periods > 0) {
        double exact = Math.max(time[0], end - periods / frequency.value());
        window = AveragingWindow.ofPeriods(AveragingWindow.divided(exact, end, periods));
      }
    }
    return over(
        window, new Signal(time, drag), lifts, frequency, Optional.empty(), Optional.empty());
  }

  private static ForceStatistics over(
      AveragingWindow window,
      Signal drag,
      Signal lift,
      Estimate frequency,
      Optional<Drift> liftDrift,
      Optional<Drift> dragDrift) {
    return new ForceStatistics(
        window,
        window.mean(drag.time(), drag.values()),
        window.mean(lift.time(), lift.values()),
        drag.rms(window.from(), window.to()),
        lift.rms(window.from(), window.to()),
        frequency,
        liftDrift,
        dragDrift);
  }

  public boolean sheds() {
    return !Double.isNaN(frequency.value());
  }

  /** Of a statistic, over parts of a window that each hold whole periods, if there are any. */
  private static Optional<Drift> drift(
      DoubleBinaryOperator statistic, double start, double end, OptionalDouble period) {
    double length = end - start;
    double unit = period.orElse(length / PARTS);
    double width = unit * Math.ceil(length / unit / MOST_PARTS);
    int count = period.isPresent() ? Math.max(2, (int) (length / width)) : PARTS;
    return length > 0
        ? Drift.in(
            IntStream.range(0, count)
                .mapToDouble(part -> start + (length - width) * part / (count - 1))
                .map(from -> statistic.applyAsDouble(from, Math.min(end, from + width)))
                .toArray())
        : Optional.empty();
  }
}
