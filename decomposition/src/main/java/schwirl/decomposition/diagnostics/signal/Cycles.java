package schwirl.decomposition.diagnostics.signal;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds the cycles of a lift as its samples come, and counts those in a row that are periodic.
 *
 * <p>A cycle ends when the lift falls into the lowest quarter of its recent range, after it was in
 * the highest. So neither a mean lift nor a ripple misleads it. Periods are measured between the
 * centroids of the crests, which a ripple moves far less than it does a crossing.
 */
final class Cycles {
  /** The shares by which the period, the rms lift and the mean forces may still change. */
  private static final double PERIOD_TOLERANCE = 1e-3;

  private static final double RMS_TOLERANCE = 1e-2;
  private static final double MEAN_TOLERANCE = 3e-3;

  /** A cycle that has lasted so many periods is not going to be like the others. */
  private static final double OVERDUE = 1.5;

  /** Of the whole force: a lift that varies less shows rounding errors alone. */
  private static final double ROUNDING = 1e-12;

  private final Envelope lifts = new Envelope();
  private final Envelope drags = new Envelope();
  private final CycleSeries periods = new CycleSeries();
  private final CycleSeries amplitudes = new CycleSeries();
  private final CycleSeries meanLifts = new CycleSeries();
  private final CycleSeries meanDrags = new CycleSeries();
  private final List<CycleSeries> measures = List.of(periods, amplitudes, meanLifts, meanDrags);

  /** The last sample. */
  private double time = Double.NaN;

  private double lift;
  private double drag;

  /** When the present cycle began, and the centroid of the crest before it. */
  private double start = Double.NaN;

  private double lastCrest = Double.NaN;

  /** Integrals over the present cycle. The lift is counted from its value at the start. */
  private double startLift;

  private double liftSum;
  private double liftSquares;
  private double dragSum;
  private double crestWeight;
  private double crestMoment;
  private boolean wasHigh;
  private int streak;

  /** Takes the next sample. Returns whether it ended a cycle that is not periodic. */
  boolean add(double now, double newDrag, double newLift) {
    lifts.add(newLift);
    drags.add(newDrag);
    if (Double.isNaN(time)) {
      time = now;
      lift = newLift;
      drag = newDrag;
      begin();
      return false;
    }
    double low = lifts.middle() - 0.5 * lifts.amplitude();
    boolean ends = wasHigh && newLift < low;
    if (ends) {
      double share = lift > low ? (lift - low) / (lift - newLift) : 0;
      integrate(
          time + share * (now - time),
          drag + share * (newDrag - drag),
          lift + share * (newLift - lift));
      judge();
      begin();
    }
    integrate(now, newDrag, newLift);
    wasHigh |= newLift > lifts.middle() + 0.5 * lifts.amplitude();
    if (overdue()) {
      streak = 0;
    }
    return ends && streak == 0;
  }

  private void begin() {
    start = time;
    startLift = lift;
    liftSum = 0;
    liftSquares = 0;
    dragSum = 0;
    crestWeight = 0;
    crestMoment = 0;
    wasHigh = false;
  }

  /** By the trapezoidal rule, from the last sample to this one. */
  private void integrate(double now, double newDrag, double newLift) {
    double half = 0.5 * (now - time);
    addWeighted(half);
    time = now;
    drag = newDrag;
    lift = newLift;
    addWeighted(half);
  }

  private void addWeighted(double span) {
    liftSum += span * (lift - startLift);
    liftSquares += span * (lift - startLift) * (lift - startLift);
    dragSum += span * drag;
    // The cube has no kink at the crest's foot, so few samples suffice.
    double height = Math.max(0, lift - lifts.middle());
    crestWeight += span * height * height * height;
    crestMoment += span * height * height * height * (time - start);
  }

  private void judge() {
    double length = time - start;
    double crest = start + crestMoment / crestWeight;
    double mean = liftSum / length;
    double rms = Math.sqrt(Math.max(0, liftSquares / length - mean * mean));
    periods.add(crest - lastCrest, streak, PERIOD_TOLERANCE * length);
    amplitudes.add(rms, streak, RMS_TOLERANCE * rms);
    meanLifts.add(
        startLift + mean,
        streak,
        RMS_TOLERANCE * rms + MEAN_TOLERANCE * Math.abs(startLift + mean));
    meanDrags.add(dragSum / length, streak, MEAN_TOLERANCE * (force() + rms + drags.amplitude()));
    lastCrest = crest;
    streak++;
    if (!measures.stream().allMatch(measure -> measure.holds(streak))) {
      streak = 0;
    }
  }

  /** The periodic cycles in a row, up to the last one that ended. */
  int streak() {
    return streak;
  }

  /** Whether the last cycles differed by only a few tolerances. */
  boolean nearlyPeriodic() {
    return periods.isNear() && amplitudes.isNear();
  }

  /** The mean of the streak, or else the last; 0 while none is known. */
  double period() {
    double period = streak > 0 ? periods.mean(streak) : periods.last();
    return period > 0 ? period : 0;
  }

  /** Whether no cycle has ended for too long, or none is known. */
  boolean overdue() {
    return time - start > OVERDUE * period();
  }

  /** Of the lift, lately. */
  double amplitude() {
    return lifts.amplitude();
  }

  /** The size of the mean force, roughly. */
  double force() {
    return StrictMath.hypot(drags.middle(), lifts.middle());
  }

  /** Whether the force has hardly varied in the present span, and no swing is growing in it. */
  boolean constant(double noise) {
    double faint = Math.max(noise, ForceStatistics.FAINTEST * force());
    return drags.presentAmplitude() <= faint
        && lifts.presentAmplitude() <= faint
        && (!lifts.grows() || lifts.presentAmplitude() <= ROUNDING * force());
  }

  /** See {@link Envelope#nextSpan}. */
  void nextSpan() {
    lifts.nextSpan(lift);
    drags.nextSpan(drag);
  }

  /** See {@link Envelope#exchange}. */
  void exchange(DoubleUnaryOperator memory) {
    lifts.exchange(memory);
    drags.exchange(memory);
    measures.forEach(measure -> measure.exchange(memory));
    time = memory.applyAsDouble(time);
    lift = memory.applyAsDouble(lift);
    drag = memory.applyAsDouble(drag);
    start = memory.applyAsDouble(start);
    lastCrest = memory.applyAsDouble(lastCrest);
    startLift = memory.applyAsDouble(startLift);
    liftSum = memory.applyAsDouble(liftSum);
    liftSquares = memory.applyAsDouble(liftSquares);
    dragSum = memory.applyAsDouble(dragSum);
    crestWeight = memory.applyAsDouble(crestWeight);
    crestMoment = memory.applyAsDouble(crestMoment);
    wasHigh = memory.applyAsDouble(wasHigh ? 1 : 0) > 0;
    streak = (int) memory.applyAsDouble(streak);
  }
}
