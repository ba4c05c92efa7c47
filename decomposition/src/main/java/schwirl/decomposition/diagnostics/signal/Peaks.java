package schwirl.decomposition.diagnostics.signal;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** The extremes of a signal whose samples come in order of time, and its impulse. */
public final class Peaks {
  /** The share of its range by which a signal may rise into its peak in one resolved interval. */
  private static final double STEEPEST = 0.3;

  /** A range below this share of the peak is no wave worth a warning. */
  private static final double FAINT = 0.01;

  /** A later peak must be higher by this share, so that rounding does not move a plateau's time. */
  private static final double HIGHER = 1e-12;

  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;
  private double timeOfMax = Double.NaN;
  private double riseToMax;
  private double base;
  private double impulse;
  private double time = Double.NaN;
  private double value = Double.NaN;

  /** Takes the level above which the impulse is gathered; by default it is the first sample. */
  public Peaks(OptionalDouble base) {
    this.base = base.orElse(Double.NaN);
  }

  /** Passes over a sample that is no later than the last. */
  public void add(double now, double next) {
    if (now <= time) {
      return;
    }
    boolean first = Double.isNaN(time);
    base = Double.isNaN(base) ? next : base;
    if (isHigher(next)) {
      riseToMax = first ? 0 : next - value;
    }
    include(now, next);
    double high = Math.max(value, next) - base;
    double low = Math.min(value, next) - base;
    if (high > 0) {
      // The trapezium, or the triangle of it that lies above the base.
      impulse += 0.5 * (now - time) * (low >= 0 ? high + low : high * high / (high - low));
    }
    time = now;
    value = next;
  }

  private boolean isHigher(double next) {
    return !(next <= max + HIGHER * Math.abs(max));
  }

  /** Lets a sample of any time count towards the extremes alone. */
  public void include(double now, double next) {
    timeOfMax = isHigher(next) ? now : timeOfMax;
    min = Math.min(min, next);
    max = Math.max(max, next);
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  /** When the signal first reached its maximum. */
  public double timeOfMax() {
    return timeOfMax;
  }

  /** The integral over time of the part of the signal that lies above the base. */
  public double impulse() {
    return impulse;
  }

  /** Whether the samples lie so far apart at the peak that its top may have been missed. */
  public boolean unresolved() {
    return max - min > FAINT * Math.abs(max) && riseToMax > STEEPEST * (max - min);
  }

  /**
   * Passes each number of its state through a function, which may store or replace it. Their order
   * is part of the checkpoint's format.
   */
  public void exchange(DoubleUnaryOperator memory) {
    min = memory.applyAsDouble(min);
    max = memory.applyAsDouble(max);
    timeOfMax = memory.applyAsDouble(timeOfMax);
    riseToMax = memory.applyAsDouble(riseToMax);
    base = memory.applyAsDouble(base);
    impulse = memory.applyAsDouble(impulse);
    time = memory.applyAsDouble(time);
    value = memory.applyAsDouble(value);
  }
}
