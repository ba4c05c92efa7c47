package schwirl.decomposition.subcycling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.LocalSubdomains;
import schwirl.decomposition.newton.SolverCounts;
import schwirl.decomposition.stepping.CouplingSettings;
import schwirl.decomposition.stepping.LevelStepper;
import schwirl.decomposition.stepping.StepRejected;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.stepping.TimeInterval;
import schwirl.decomposition.waveform.WaveformExchange;

/**
 * Takes all levels across a window, from coarse to fine (Berger and Colella 1989). A level takes
 * one step with its finer neighbours extrapolated; they follow with its waveform; and their fluxes
 * then replace its own. That is second order in one sweep, so unequal levels need no iteration.
 */
final class Subcycling {
  private final WorkCounters counters;
  private final List<Level> levels = new ArrayList<>();
  private final WaveformRelaxation relaxation;
  private final long[] cells;
  private final boolean mixed;

  /**
   * For each level but the finest: its waveforms for finer ones, and theirs and their fluxes for
   * it.
   */
  private final List<WaveformExchange> down = new ArrayList<>();

  private final List<WaveformExchange> up = new ArrayList<>();

  /** Takes the stepper of the implicit region, if the mesh has one. */
  Subcycling(
      Domain domain,
      LocalSubdomains subdomains,
      CouplingSettings couplingSettings,
      WorkCounters counters,
      @Nullable LevelStepper region) {
    this.counters = counters;
    mixed = region != null;
    cells = new long[domain.partition().levels()];
    subdomains.groups().specs().forEach(spec -> cells[spec.level()] += spec.box().cells().cells());
    for (int number = 0; number < cells.length - 1; number++) {
      int level = number;
      down.add(
          subdomains.waveformExchange(
              (donor, receiver) -> donor.level() == level && receiver.level() > level));
      up.add(
          subdomains.waveformExchange(
              (donor, receiver) -> donor.level() > level && receiver.level() == level));
    }
    WaveformExchange borders =
        subdomains.waveformExchange((donor, receiver) -> donor.level() == receiver.level());
    IntStream.range(0, cells.length)
        .forEach(
            level ->
                levels.add(
                    new Level(
                        domain, subdomains, level, couplingSettings.implicit(), counters, region)));
    relaxation =
        new WaveformRelaxation(
            domain, subdomains.groups(), borders, levels.getLast(), couplingSettings, counters);
  }

  List<Level> levels() {
    return levels;
  }

  /** For each level, overlaps included. */
  long[] cells() {
    return cells.clone();
  }

  /** The implicit work of a window that has been crossed. Collective. */
  SolverCounts takeCounts() {
    return relaxation.takeCounts();
  }

  boolean relaxes() {
    return relaxation.hasBorders();
  }

  /** Tells all neighbours and overlaps of a state that no step has led to. Collective. */
  void open(double time) {
    relaxation.open(time);
    IntStream.range(0, up.size()).forEach(level -> sendToCoarser(level, time));
    if (mixed) {
      Level region = levels.getFirst();
      region.forEach(s -> up.getFirst().load(region.number(s), time));
    }
  }

  /**
   * Crosses a window that has been opened, and opens the next. Collective.
   *
   * @param limits the longest step of each group
   * @return the most steps that a subdomain took
   */
  int cross(Window window, IntToDoubleFunction limits, StepSize size) throws StepRejected {
    return cross(0, window.interval(), 1, window, limits, size);
  }

  /**
   * Starts a window that has been opened, with the one step of level 0 and its overlap. Collective.
   */
  void stepImplicitRegion(TimeInterval window) throws StepRejected {
    stepAhead(0, window);
  }

  /** Takes the explicit levels across that window, and opens the next. Collective. */
  void followImplicitRegion(Window window, IntToDoubleFunction limits, StepSize size)
      throws StepRejected {
    cross(1, window.interval(), 1, window, limits, size);
    levels.forEach(level -> level.refluxDeferred(window.interval().end()));
    open(window.interval().end());
  }

  /** Takes a level, and all finer ones, across one of the window's {@code spans} equal spans. */
  private int cross(
      int number,
      TimeInterval interval,
      int spans,
      Window window,
      IntToDoubleFunction limits,
      StepSize size)
      throws StepRejected {
    if (number == levels.size() - 1) {
      return relaxation.cross(
          interval, group -> interval.steps(limits.applyAsDouble(group)), size, 1.0 / spans);
    }
    int count = window.steps().get(number) / spans;
    int finest = 0;
    for (int n = 0; n < count; n++) {
      TimeInterval step = interval.part(n, count);
      stepAhead(number, step);
      finest += cross(number + 1, step, spans * count, window, limits, size);
      sendToCoarser(number, step.end());
      levels.get(number).reflux(step.end());
    }
    return finest;
  }

  /** Takes a step, and sends its waveform to the finer levels. */
  private void stepAhead(int number, TimeInterval step) throws StepRejected {
    Level level = levels.get(number);
    WaveformExchange exchange = down.get(number);
    level.forEach(
        s -> {
          exchange.open(level.number(s), step.start());
          exchange.rewind(level.number(s), step.length());
        });
    level.sweep(
        step,
        _ -> 1,
        (s, _) -> {
          exchange.record(level.number(s));
          exchange.publish(level.number(s));
        });
    counters.sweep(cells[number], 1);
    exchange(exchange, 1);
  }

  /** Sends a level the finer levels' current state and totals. */
  private void sendToCoarser(int number, double time) {
    WaveformExchange exchange = up.get(number);
    for (Level finer : levels.subList(number + 1, levels.size())) {
      finer.forEach(
          s -> {
            exchange.open(finer.number(s), time);
            exchange.publish(finer.number(s));
          });
    }
    exchange(exchange, 0);
  }

  private void exchange(WaveformExchange exchange, int steps) {
    exchange.post(_ -> steps);
    exchange.await();
    counters.exchangeWaveforms();
  }
}
