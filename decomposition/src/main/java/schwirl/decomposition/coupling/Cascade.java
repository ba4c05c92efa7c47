package schwirl.decomposition.coupling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import schwirl.decomposition.Domain;
import schwirl.decomposition.exchange.Channel;
import schwirl.decomposition.exchange.Wiring;
import schwirl.decomposition.implicit.Solves;

/**
 * Takes all tiers across a window, from coarse to fine (Berger and Colella 1989). A tier takes one
 * step with its finer neighbours extrapolated; they follow with its waveform; and their fluxes then
 * replace its own. That is second order in one sweep, so unequal tiers need no iteration.
 */
final class Cascade {
  private final Effort effort;
  private final List<Tier> tiers = new ArrayList<>();
  private final Relaxation relaxation;
  private final long[] cells;

  /**
   * For each tier but the finest: its waveforms for finer ones, and theirs and their fluxes for it.
   */
  private final List<Channel> down = new ArrayList<>();

  private final List<Channel> up = new ArrayList<>();

  Cascade(Domain domain, Wiring wiring, Controls controls, Effort effort) {
    this.effort = effort;
    cells = new long[domain.partition().tiers()];
    wiring.teams().seats().forEach(seat -> cells[seat.tier()] += seat.piece().cells().cells());
    for (int number = 0; number < cells.length - 1; number++) {
      int tier = number;
      down.add(
          new Channel(wiring, (donor, receiver) -> donor.tier() == tier && receiver.tier() > tier));
      up.add(
          new Channel(wiring, (donor, receiver) -> donor.tier() > tier && receiver.tier() == tier));
    }
    // Before the tiers, which ask their stations what ghosts they wait for.
    Channel borders = new Channel(wiring, (donor, receiver) -> donor.tier() == receiver.tier());
    IntStream.range(0, cells.length)
        .forEach(tier -> tiers.add(new Tier(domain, wiring, tier, controls.implicit(), effort)));
    relaxation =
        new Relaxation(
            domain, wiring.teams(), borders, tiers.getLast(), controls.schwarz(), effort);
  }

  List<Tier> tiers() {
    return tiers;
  }

  /** For each tier, overlaps included. */
  long[] cells() {
    return cells.clone();
  }

  /** The implicit work of a window that has been crossed. Collective. */
  Solves takeCounts() {
    return relaxation.takeCounts();
  }

  boolean relaxes() {
    return relaxation.hasBorders();
  }

  /** Tells all neighbours of a state that no step has led to. Collective. */
  void open(double time) {
    relaxation.open(time);
    IntStream.range(0, up.size()).forEach(tier -> report(tier, time));
  }

  /**
   * Crosses a window that has been opened, and opens the next. Collective.
   *
   * @param limits the longest step of each team
   * @return the most steps that a subdomain took
   */
  int cross(Window window, IntToDoubleFunction limits, StepSize size) throws Setback {
    return cross(0, window.span(), 1, window, limits, size);
  }

  /** Takes a tier, and all finer ones, across one of the window's {@code spans} equal spans. */
  private int cross(
      int number, Span span, int spans, Window window, IntToDoubleFunction limits, StepSize size)
      throws Setback {
    if (number == tiers.size() - 1) {
      return relaxation.cross(
          span, team -> span.steps(limits.applyAsDouble(team)), size, 1.0 / spans);
    }
    int count = window.steps().get(number) / spans;
    int finest = 0;
    for (int n = 0; n < count; n++) {
      Span step = span.part(n, count);
      lead(number, step);
      finest += cross(number + 1, step, spans * count, window, limits, size);
      report(number, step.end());
      tiers.get(number).settle(step.end());
    }
    return finest;
  }

  /** Takes a step, and sends its waveform to the finer tiers. */
  private void lead(int number, Span step) throws Setback {
    Tier tier = tiers.get(number);
    Channel channel = down.get(number);
    tier.forEach(
        s -> {
          channel.open(tier.stations().get(s), step.start());
          channel.rewind(tier.stations().get(s), step.length());
        });
    tier.sweep(
        step,
        _ -> 1,
        (s, _) -> {
          channel.record(tier.stations().get(s));
          channel.publish(tier.stations().get(s));
        });
    effort.sweep(cells[number], 1);
    exchange(channel, 1);
  }

  /** Sends a tier the finer tiers' current state and totals. */
  private void report(int number, double time) {
    Channel channel = up.get(number);
    for (Tier finer : tiers.subList(number + 1, tiers.size())) {
      finer.forEach(
          s -> {
            channel.open(finer.stations().get(s), time);
            channel.publish(finer.stations().get(s));
          });
    }
    exchange(channel, 0);
  }

  private void exchange(Channel channel, int steps) {
    channel.post(_ -> steps);
    channel.await();
    effort.exchangeWaveforms();
  }
}
