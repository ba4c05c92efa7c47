package schwirl.decomposition.subcycling;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.LocalSubdomain;
import schwirl.decomposition.newton.SolverCounts;
import schwirl.decomposition.newton.SweepGoal;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.stepping.CouplingSettings;
import schwirl.decomposition.stepping.DivergedException;
import schwirl.decomposition.stepping.RungeKuttaStepper;
import schwirl.decomposition.stepping.SchwarzSettings;
import schwirl.decomposition.stepping.StepRejected;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.stepping.TimeInterval;
import schwirl.decomposition.text.MessageFormats;
import schwirl.decomposition.waveform.WaveformExchange;
import schwirl.solver.grid.Box;
import schwirl.solver.subdomain.SavedState;

/**
 * Schwarz waveform relaxation (Gander and Stuart 1998) on the finest level. In each iteration, each
 * group crosses the interval at its own step with its neighbours' last waveforms, until those stop
 * changing.
 */
final class WaveformRelaxation {
  /** A step is chosen again only if it broke the CFL number by more than this factor. */
  private static final double SLACK = 1.02;

  /** A sweep that asks for this many times its steps has gone wrong. */
  private static final int RUNAWAY = 8;

  private final Domain domain;
  private final SchwarzSettings settings;
  private final Level level;
  private final WorkCounters counters;
  private final WaveformExchange exchange;
  private final SchwarzConvergence convergence;
  private final InterfaceBands bands;

  /** Explicit waveforms converge as waves cross the overlap, which mixing cannot hasten. */
  private final @Nullable WaveformAcceleration acceleration;

  private final boolean hasBorders;
  private final boolean implicit;
  private final int[] colours;
  private final List<StartState> starts;

  /** For each group: its steps in the span, and those of its sweep in hand, or 0. */
  private final int[] counts;

  private final int[] iterating;

  private boolean banded;

  /** Whether the implicit systems of the iteration in hand may be solved loosely. */
  private boolean mayBeLoose;

  /** A subdomain at the start of the span. */
  private final class StartState {
    final int number;
    final LocalSubdomain local;
    final SavedState state;
    double peak;
    double courant;
    boolean moved;

    StartState(int number) {
      this.number = number;
      local = level.locals().get(number);
      state = new SavedState(local.subdomain(), implicit);
    }

    void set() {
      state.save();
      local.fluxRegister().save();
      peak = level.peakInverseDt(number);
      courant = level.peakCfl(number);
      moved = false;
    }

    void goBack() {
      if (moved) {
        state.restore();
        local.fluxRegister().restore();
        level.reset(number, peak, courant);
      }
      moved = true;
    }
  }

  WaveformRelaxation(
      Domain domain,
      LockstepGroups groups,
      WaveformExchange exchange,
      Level level,
      CouplingSettings couplingSettings,
      WorkCounters counters) {
    this.domain = domain;
    settings = couplingSettings.schwarz();
    this.level = level;
    this.counters = counters;
    this.exchange = exchange;
    bands = new InterfaceBands(domain.mesh(), groups, settings.overlap());
    hasBorders = level.groups().count() > 1;
    implicit = domain.scheme().integrator().implicit();
    convergence =
        new SchwarzConvergence(
            groups,
            domain.communicator(),
            settings.tolerance(),
            implicit
                ? OptionalDouble.of(couplingSettings.implicit().tolerance())
                : OptionalDouble.empty());
    colours = settings.colours(groups);
    acceleration =
        implicit && hasBorders
            ? new WaveformAcceleration(level, exchange, domain.communicator(), colours)
            : null;
    level.stepper().afterInnerStage((local, share) -> exchange.recordStage(local.number(), share));
    counts = new int[groups.count()];
    iterating = new int[groups.count()];
    starts =
        IntStream.range(0, iterates() ? level.locals().size() : 0)
            .mapToObj(StartState::new)
            .toList();
  }

  /** See {@link Subcycling#takeCounts}. Implicit steps have one level, whose span is the window. */
  SolverCounts takeCounts() {
    return level
        .takeCounts()
        .meanOver(counts.length, domain.communicator())
        .withSteps(Arrays.stream(counts).average().orElseThrow());
  }

  /** Whether there are groups that exchange waveforms. */
  boolean hasBorders() {
    return hasBorders;
  }

  private boolean iterates() {
    return hasBorders || implicit || settings.localSteps() == SchwarzSettings.LocalSteps.ITERATION;
  }

  /**
   * Gives neighbours and overlaps the current state, which the next span starts from. Collective.
   */
  void open(double time) {
    if (hasBorders) {
      level.forEach(
          s -> {
            exchange.open(level.number(s), time);
            exchange.publish(level.number(s));
          });
      exchange.post(_ -> 0);
      exchange.await();
      counters.exchangeWaveforms();
      level.forEach(s -> exchange.load(level.number(s), time));
    }
  }

  /**
   * Crosses a span that has been opened, and opens the next. Collective.
   *
   * @param steps those that each group starts with
   * @param share of the window that the span is
   * @return the most steps that a group took
   */
  int cross(TimeInterval interval, IntUnaryOperator steps, StepSize size, double share)
      throws StepRejected {
    level.groups().forEach(group -> counts[group] = steps.applyAsInt(group));
    if (iterates()) {
      relax(interval, size, share);
      level.reflux(interval.end());
      open(interval.end());
    } else {
      counters.iterate(share);
      level.groups().forEach(group -> counters.sweep(bands.cells(group, false), counts[group]));
      level.sweep(interval, group -> counts[group], null);
    }
    return Arrays.stream(counts).max().orElseThrow();
  }

  private void relax(TimeInterval interval, StepSize size, double share) throws StepRejected {
    level.forEach(s -> starts.get(s).set());
    convergence.start(level.groups());
    bands.reach(Arrays.stream(counts).max().orElseThrow());
    banded = !implicit && level.groups().anyMatch(bands::saveWork);
    restartAcceleration();
    double before = 0;
    for (int iteration = 1; level.groups().anyMatch(convergence::due); iteration++) {
      if (iteration > settings.maxIterations()) {
        if (convergence.tolerable()) {
          return;
        }
        throw new StepRejected(
            StepRejected.Cause.UNCONVERGED,
            "The waveforms did not converge in %s, from t = %s to %s.%s"
                .formatted(
                    MessageFormats.count(settings.maxIterations(), "iteration"),
                    MessageFormats.number(interval.start()),
                    MessageFormats.number(interval.end()),
                    convergence.worstInterface(domain.mesh())));
      }
      // The last two iterations allowed are whole, as only those can end the span.
      if (iteration >= settings.maxIterations() - 1) {
        leaveBands();
      }
      mayBeLoose = iteration < settings.maxIterations() - 1;
      counters.iterate(share);
      double change = Math.max(iterate(interval, 0, size), iterate(interval, 1, size));
      if (level.groups().noneMatch(convergence::due)
          || change * change <= settings.tolerance() * before) {
        leaveBands();
      }
      if (acceleration != null) {
        acceleration.judge(before, change);
      }
      before = change;
    }
  }

  private void restartAcceleration() {
    if (acceleration != null) {
      // Mixed waveforms are no sweep's result, and so cannot be left to stand.
      level.groups().filter(_ -> acceleration.isActive()).forEach(convergence::demand);
      acceleration.restart();
    }
  }

  private void leaveBands() {
    level.groups().filter(group -> banded && bands.saveWork(group)).forEach(convergence::demand);
    banded = false;
  }

  /**
   * Sweeps the groups of a colour that are due, and swaps waveforms. Returns their largest change.
   */
  private double iterate(TimeInterval interval, int colour, StepSize size) throws StepRejected {
    boolean all = acceleration != null && acceleration.isActive();
    Arrays.setAll(
        iterating,
        group -> colours[group] == colour && (all || convergence.due(group)) ? counts[group] : 0);
    if (Arrays.stream(iterating).allMatch(count -> count == 0)) {
      return 0;
    }
    level
        .stepper()
        .beginSweep(group -> hasBorders ? convergence.aim(group, !mayBeLoose) : SweepGoal.Aim.ONCE);
    convergence.begin(group -> iterating[group] > 0);
    level.groups().forEach(group -> counters.sweep(bands.cells(group, banded), iterating[group]));
    forEachIterating(s -> rewind(s, interval));
    level.sweep(
        interval,
        group -> iterating[group],
        (s, time) -> {
          level.reflux(s, time, false);
          exchange.record(level.number(s));
        });
    forEachIterating(
        s -> {
          LocalSubdomain local = level.locals().get(s);
          convergence.notePeak(level.groupOf(s), level.peakInverseDt(s));
          convergence.noteResiduals(level.groupOf(s), level.stepper().residuals(s));
          exchange.compare(
              local.number(),
              (group, change) -> convergence.noteChange(local.number(), group, change));
        });
    if (acceleration != null) {
      acceleration.accelerate(colour);
    }
    forEachIterating(s -> exchange.publish(level.number(s)));
    // The waveforms travel while the ranks compare notes, so that an iteration waits only once.
    exchange.post(group -> iterating[group] > 0 ? iterating[group] : -1);
    double change = convergence.agree(group -> interval.length() / counts[group]);
    exchange.await();
    if (hasBorders) {
      counters.exchangeWaveforms();
    }
    review(interval, size);
    return change;
  }

  private void forEachIterating(IntConsumer action) {
    level.forEach(
        s -> {
          if (iterating[level.groupOf(s)] > 0) {
            action.accept(s);
          }
        });
  }

  private void rewind(int s, TimeInterval interval) {
    LocalSubdomain local = level.locals().get(s);
    starts.get(s).goBack();
    Box owned = local.subdomain().grid().owned();
    List<Box> boxes = banded ? owned.minus(bands.core(local.number())) : List.of(owned);
    if (!boxes.contains(owned)) {
      local.subdomain().copyToAllSlots();
    }
    level.restrictTo(s, boxes);
    exchange.rewind(local.number(), interval.length() / iterating[level.groupOf(s)]);
  }

  /**
   * Gives up on a sweep that failed, and at the highest level of local steps chooses those again.
   */
  private void review(TimeInterval interval, StepSize size) throws StepRejected {
    for (int group : level.groups().toArray()) {
      double peak = convergence.peak(group);
      if (peak == RungeKuttaStepper.FAILED) {
        throw level.failure(interval.end());
      }
      if (settings.localSteps() == SchwarzSettings.LocalSteps.ITERATION
          && interval.steps(SLACK * size.at(peak)) > counts[group]) {
        if (interval.steps(size.at(peak)) > RUNAWAY * counts[group]) {
          throw new StepRejected(StepRejected.Cause.TOO_FAST, DivergedException.tooFast(interval));
        }
        counts[group] = interval.steps(size.at(peak));
        convergence.demand(group);
        restartAcceleration();
      }
    }
  }
}
