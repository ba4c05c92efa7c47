package schwirl.decomposition.diagnostics.signal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.stepping.RunProgress.Settling;

/**
 * Decides, as samples of the forces come, from what time on they have been periodic. It only ever
 * moves that time to the present, so averages that cannot look back are able to follow it.
 */
public final class SettlingDetector {
  /**
   * What is waited for.
   *
   * @param periods how many are wanted
   * @param earliest the averages begin no sooner
   * @param limit the time at which the run ends in any case
   * @param steadyAfter the least time for which forces must be constant to count as steady
   */
  public record Goal(int periods, double earliest, double limit, double steadyAfter) {}

  /**
   * A sample of one solid's force, or of two values that stand in for it.
   *
   * @param noise the size of its rounding errors
   */
  public record Load(double drag, double lift, double noise) {}

  /** The range of a signal is kept for two spans, each this share of the time that was watched. */
  private static final double SPAN = 0.2;

  /**
   * Averages begin this share of a period after a cycle's end. So the last cycle in them has ended,
   * and has been judged, before they end.
   */
  private static final double DELAY = 1.0 / 16;

  /** A swing below this share both of its own force and of the strongest swing is left out. */
  private static final double NEGLIGIBLE = 0.01;

  private final Goal goal;
  private final List<Cycles> signals;
  private final boolean alternatives;
  private double origin;
  private double spanStart;
  private double from;

  /** Whether the forces were so in the last span. */
  private boolean constant;

  private double shortestPeriod = Double.POSITIVE_INFINITY;

  /** The averages must begin again, at the first sample from this time on; infinite if not. */
  private double restartAt;

  /**
   * Goes on from an earlier state, or with {@link Settling#NONE} starts at a time.
   *
   * @param alternatives whether only the first signal that swings counts, and not all that do
   */
  public SettlingDetector(
      Goal goal, int signals, boolean alternatives, double time, Settling earlier) {
    this.goal = goal;
    this.signals = Stream.generate(Cycles::new).limit(signals).toList();
    this.alternatives = alternatives;
    origin = time;
    spanStart = time;
    from = time;
    restartAt = time;
    if (earlier.memory().size() == state(0, false).memory().size()) {
      Iterator<Double> stored = earlier.memory().iterator();
      from = earlier.from();
      exchange(_ -> stored.next());
    }
  }

  /** Takes a sample of each signal. */
  public Settling add(double time, List<Load> loads) {
    List<Cycles> broken = new ArrayList<>();
    for (int s = 0; s < signals.size(); s++) {
      if (signals.get(s).add(time, loads.get(s).drag(), loads.get(s).lift())) {
        broken.add(signals.get(s));
      }
    }
    List<Cycles> shedding = shedding(loads);
    double period = shedding.stream().mapToDouble(Cycles::period).max().orElse(0);
    shortestPeriod =
        shedding.stream()
            .mapToDouble(Cycles::period)
            .filter(length -> length > 0)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    if (shedding.stream().anyMatch(broken::contains)) {
      restartAt = time + DELAY * period;
    }
    boolean cycling = !shedding.isEmpty() && shedding.stream().noneMatch(Cycles::overdue);
    double span = Math.max(SPAN * (time - origin), 1.1 * period);
    if (time - spanStart >= span) {
      // A wake that grows from nothing may hide under what is left of the start for one span.
      boolean wasConstant = constant;
      constant = isConstant(time, loads);
      if (constant && wasConstant && from >= spanStart && Double.isInfinite(restartAt)) {
        return state(0, true);
      }
      signals.forEach(Cycles::nextSpan);
      spanStart = time;
      restartAt = cycling ? restartAt : time;
    }
    if (from < goal.earliest) {
      restartAt = Math.min(restartAt, time);
    }
    double latest = latestStart(cycling ? shedding : List.of(), period);
    if (time >= Math.max(restartAt, goal.earliest) && (time <= latest || from < goal.earliest)) {
      from = time;
      restartAt = Double.POSITIVE_INFINITY;
    }
    boolean periodic =
        cycling
            && Double.isInfinite(restartAt)
            && shedding.stream().allMatch(signal -> signal.streak() > 0);
    return state(periodic ? period : 0, false);
  }

  /** Of the signals that were last found to swing; infinite while none is known. */
  public double shortestPeriod() {
    return shortestPeriod;
  }

  /**
   * A run that meets its limit must be left with averages of some length. Those of a flow that is
   * close to periodic may be short, and a restart can then add to them.
   */
  private double latestStart(List<Cycles> cycling, double period) {
    int periods =
        cycling.stream().allMatch(Cycles::nearlyPeriodic)
            ? Math.min(goal.periods, 2)
            : goal.periods;
    double needed = cycling.isEmpty() ? SPAN * (goal.limit - origin) : periods * period;
    return Math.max(0.5 * (origin + goal.limit), goal.limit - needed);
  }

  private List<Cycles> shedding(List<Load> loads) {
    double strongest = signals.stream().mapToDouble(Cycles::amplitude).max().orElse(0);
    List<Cycles> found = new ArrayList<>();
    for (int s = 0; s < signals.size() && (found.isEmpty() || !alternatives); s++) {
      Cycles signal = signals.get(s);
      double faint = Math.max(loads.get(s).noise(), ForceStatistics.FAINTEST * signal.force());
      if (signal.amplitude() > faint
          && (alternatives
              || signal.amplitude() > NEGLIGIBLE * Math.min(signal.force(), strongest))) {
        found.add(signal);
      }
    }
    return found;
  }

  /** A solid that no flow has reached yet has a constant force too, but that is nil. */
  private boolean isConstant(double time, List<Load> loads) {
    return time - spanStart >= goal.steadyAfter
        && IntStream.range(0, signals.size())
            .allMatch(s -> signals.get(s).constant(loads.get(s).noise()))
        && IntStream.range(0, signals.size())
            .anyMatch(s -> signals.get(s).force() > loads.get(s).noise());
  }

  private Settling state(double period, boolean steady) {
    List<Double> memory = new ArrayList<>();
    exchange(
        number -> {
          memory.add(number);
          return number;
        });
    return new Settling(from, period, steady, List.copyOf(memory));
  }

  /** The order of these numbers is part of the checkpoint's format. */
  private void exchange(DoubleUnaryOperator memory) {
    origin = memory.applyAsDouble(origin);
    spanStart = memory.applyAsDouble(spanStart);
    restartAt = memory.applyAsDouble(restartAt);
    constant = memory.applyAsDouble(constant ? 1 : 0) > 0;
    shortestPeriod = memory.applyAsDouble(shortestPeriod);
    signals.forEach(signal -> signal.exchange(memory));
  }
}
