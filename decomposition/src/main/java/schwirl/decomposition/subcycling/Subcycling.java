package schwirl.decomposition.subcycling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.LocalSubdomains;
import schwirl.decomposition.newton.SolverCounts;
import schwirl.decomposition.stepping.CouplingSettings;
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

  /**
   * For each level but the finest: its waveforms for finer ones, and theirs and their fluxes for
   * it.
   */
  private final List<WaveformExchange> down = new ArrayList<>();

  private final List<WaveformExchange> up = new ArrayList<>();

  Subcycling(
      Domain domain,
      LocalSubdomains subdomains,
      CouplingSettings couplingSettings,
      WorkCounters counters) {
    this.counters = counters;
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
                    new Level(domain, subdomains, level, couplingSettings.implicit(), counters)));
    relaxation =
        new WaveformRelaxation(
            domain,
            subdomains.groups(),
            borders,
            levels.getLast(),
            couplingSettings.schwarz(),
            counters);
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

  /** Tells all neighbours of a state that no step has led to. Collective. */
  void open(double time) {
    relaxation.open(time);
    IntStream.range(0, up.size()).forEach(level -> sendToCoarser(level, time));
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
