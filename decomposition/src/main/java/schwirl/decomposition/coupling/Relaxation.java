package schwirl.decomposition.coupling;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import schwirl.decomposition.Domain;
import schwirl.decomposition.exchange.Channel;
import schwirl.decomposition.exchange.Station;
import schwirl.decomposition.implicit.Solves;
import schwirl.decomposition.partition.Teams;
import schwirl.decomposition.text.Words;
import schwirl.solver.Backup;
import schwirl.solver.grid.Box;

/**
 * Takes the finest tier across a span by Schwarz waveform relaxation: each team sweeps it at its
 * own step with its neighbours' last waveforms, until those stop changing.
 */
final class Relaxation {
  /** A step is chosen again only if it broke the CFL number by more than this factor. */
  private static final double SLACK = 1.02;

  /** A sweep that asks for this many times its steps has gone wrong. */
  private static final int RUNAWAY = 8;

  private final Domain domain;
  private final Schwarz settings;
  private final Tier tier;
  private final Effort effort;
  private final Channel channel;
  private final Convergence convergence;
  private final Bands bands;
  private final boolean hasBorders;
  private final boolean implicit;
  private final int[] colours;
  private final List<Mark> marks;

  /** For each team: its steps in the span, and those of its sweep in hand, or 0. */
  private final int[] counts;

  private final int[] sweeping;

  private boolean banded;

  /** A station at the start of the span. */
  private final class Mark {
    final int number;
    final Station station;
    final Backup state;
    double peak;
    double courant;
    boolean moved;

    Mark(int number) {
      this.number = number;
      station = tier.stations().get(number);
      state = new Backup(station.subdomain(), implicit);
    }

    void set() {
      state.save();
      station.account().save();
      peak = tier.peak(number);
      courant = tier.courant(number);
      moved = false;
    }

    void goBack() {
      if (moved) {
        state.restore();
        station.account().restore();
        tier.reset(number, peak, courant);
      }
      moved = true;
    }
  }

  Relaxation(
      Domain domain, Teams teams, Channel channel, Tier tier, Schwarz settings, Effort effort) {
    this.domain = domain;
    this.settings = settings;
    this.tier = tier;
    this.effort = effort;
    this.channel = channel;
    convergence = new Convergence(teams, domain.ranks(), settings.tolerance());
    bands = new Bands(teams, settings.overlap());
    hasBorders = tier.teams().count() > 1;
    implicit = domain.scheme().integrator().implicit();
    colours = settings.colours(teams);
    counts = new int[teams.count()];
    sweeping = new int[teams.count()];
    marks =
        IntStream.range(0, iterates() ? tier.stations().size() : 0).mapToObj(Mark::new).toList();
  }

  /** See {@link Cascade#takeCounts}. Implicit steps have one tier, whose span is the window. */
  Solves takeCounts() {
    return tier.takeCounts()
        .meanOver(counts.length, domain.ranks())
        .withSteps(Arrays.stream(counts).average().orElseThrow());
  }

  /** Whether there are teams that exchange waveforms. */
  boolean hasBorders() {
    return hasBorders;
  }

  private boolean iterates() {
    return hasBorders || implicit || settings.localSteps() == Schwarz.LocalSteps.ITERATION;
  }

  /**
   * Gives neighbours and overlaps the current state, which the next span starts from. Collective.
   */
  void open(double time) {
    if (hasBorders) {
      tier.forEach(
          s -> {
            channel.open(tier.stations().get(s), time);
            channel.publish(tier.stations().get(s));
          });
      channel.post(_ -> 0);
      channel.await();
      effort.exchangeWaveforms();
      tier.forEach(s -> channel.load(tier.stations().get(s), time));
    }
  }

  /**
   * Crosses a span that has been opened, and opens the next. Collective.
   *
   * @param steps those that each team starts with
   * @param share of the window that the span is
   * @return the most steps that a team took
   */
  int cross(Span span, IntUnaryOperator steps, StepSize size, double share) throws Setback {
    tier.teams().forEach(team -> counts[team] = steps.applyAsInt(team));
    if (iterates()) {
      relax(span, size, share);
      tier.settle(span.end());
      open(span.end());
    } else {
      effort.iterate(share);
      tier.teams().forEach(team -> effort.sweep(bands.cells(team, false), counts[team]));
      tier.sweep(span, team -> counts[team], null);
    }
    return Arrays.stream(counts).max().orElseThrow();
  }

  private void relax(Span span, StepSize size, double share) throws Setback {
    tier.forEach(s -> marks.get(s).set());
    convergence.start(tier.teams());
    bands.reach(Arrays.stream(counts).max().orElseThrow());
    banded = !implicit && tier.teams().anyMatch(bands::saveWork);
    double before = 0;
    for (int iteration = 1; tier.teams().anyMatch(convergence::due); iteration++) {
      if (iteration > settings.maxIterations()) {
        if (convergence.tolerable()) {
          return;
        }
        throw new Setback(
            Setback.Cause.UNCONVERGED,
            "The waveforms did not converge in %s, from t = %s to %s.%s"
                .formatted(
                    Words.count(settings.maxIterations(), "iteration"),
                    Words.number(span.start()),
                    Words.number(span.end()),
                    convergence.worstInterface(domain.mesh())));
      }
      // The last two iterations allowed are whole, as only those can end the span.
      if (iteration >= settings.maxIterations() - 1) {
        leaveBands();
      }
      effort.iterate(share);
      double change = Math.max(sweep(span, 0, size), sweep(span, 1, size));
      if (tier.teams().noneMatch(convergence::due)
          || change * change <= settings.tolerance() * before) {
        leaveBands();
      }
      before = change;
    }
  }

  private void leaveBands() {
    tier.teams().filter(team -> banded && bands.saveWork(team)).forEach(convergence::demand);
    banded = false;
  }

  /**
   * Sweeps the teams of a colour that are due, and swaps waveforms. Returns their largest change.
   */
  private double sweep(Span span, int colour, StepSize size) throws Setback {
    Arrays.setAll(
        sweeping, team -> colours[team] == colour && convergence.due(team) ? counts[team] : 0);
    if (Arrays.stream(sweeping).allMatch(count -> count == 0)) {
      return 0;
    }
    convergence.begin(team -> sweeping[team] > 0);
    tier.teams().forEach(team -> effort.sweep(bands.cells(team, banded), sweeping[team]));
    forEachSweeping(s -> rewind(s, span));
    tier.sweep(
        span,
        team -> sweeping[team],
        (s, time) -> {
          tier.settle(s, time, false);
          channel.record(tier.stations().get(s));
        });
    forEachSweeping(
        s -> {
          Station station = tier.stations().get(s);
          convergence.notePeak(tier.teamOf(s), tier.peak(s));
          channel.compare(
              station, (team, change) -> convergence.noteChange(station.number(), team, change));
          channel.publish(station);
        });
    // The waveforms travel while the ranks compare notes, so that an iteration waits only once.
    channel.post(team -> sweeping[team] > 0 ? sweeping[team] : -1);
    double change = convergence.agree();
    channel.await();
    if (hasBorders) {
      effort.exchangeWaveforms();
    }
    review(span, size);
    return change;
  }

  private void forEachSweeping(IntConsumer action) {
    tier.forEach(
        s -> {
          if (sweeping[tier.teamOf(s)] > 0) {
            action.accept(s);
          }
        });
  }

  private void rewind(int s, Span span) {
    Station station = tier.stations().get(s);
    marks.get(s).goBack();
    Box owned = station.subdomain().grid().owned();
    List<Box> windows = banded ? owned.minus(bands.core(station.number())) : List.of(owned);
    if (!windows.contains(owned)) {
      station.subdomain().freeze();
    }
    tier.confine(s, windows);
    channel.rewind(station, span.length() / sweeping[tier.teamOf(s)]);
  }

  /**
   * Gives up on a sweep that failed, and at the highest level of local steps chooses those again.
   */
  private void review(Span span, StepSize size) throws Setback {
    for (int team : tier.teams().toArray()) {
      double peak = convergence.peak(team);
      if (peak == Stages.FAILED) {
        throw tier.failure(span.end());
      }
      if (settings.localSteps() == Schwarz.LocalSteps.ITERATION
          && span.steps(SLACK * size.at(peak)) > counts[team]) {
        if (span.steps(size.at(peak)) > RUNAWAY * counts[team]) {
          throw new Setback(Setback.Cause.TOO_FAST, DivergedException.tooFast(span));
        }
        counts[team] = span.steps(size.at(peak));
        convergence.demand(team);
      }
    }
  }
}
