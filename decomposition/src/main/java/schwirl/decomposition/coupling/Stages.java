package schwirl.decomposition.coupling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import schwirl.decomposition.Domain;
import schwirl.decomposition.Workers;
import schwirl.decomposition.exchange.Interfaces;
import schwirl.decomposition.exchange.Station;
import schwirl.solver.Spoilt;
import schwirl.solver.Subdomain;
import schwirl.solver.gas.Unphysical;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.time.Stage;

/**
 * Takes the stations of a tier through a Runge-Kutta step, each over its own stretch of time, and
 * sweeps what it can while messages travel.
 */
final class Stages implements Stepper {
  /** The rate that stands for a state with a cell that is not physical. */
  static final double FAILED = Double.POSITIVE_INFINITY;

  /** A station's part in the step in hand. */
  private static final class Leg {
    final Station station;
    final Subdomain subdomain;
    final boolean waits;

    /** The windows that read no other rank's cells, and those that do. */
    List<Box> early = List.of();

    List<Box> late = List.of();

    boolean active;
    double start;
    double step;
    double end;
    double rate;

    Leg(Station station, boolean waits) {
      this.station = station;
      this.waits = waits;
      subdomain = station.subdomain();
    }

    double time(double fraction) {
      return fraction == 1 ? end : start + fraction * step;
    }
  }

  private final Domain domain;
  private final Interfaces interfaces;
  private final Workers.Shift shift;
  private final Stage[] stages;
  private final Leg[] legs;
  private final IntConsumer beforeMessages = this::beforeMessages;
  private final IntConsumer afterMessages = this::afterMessages;
  private final IntConsumer afterFluxes = this::afterFluxes;
  private int stage;
  private boolean guarded;

  /** For each station, its rate after the stage in hand. */
  private final double[] rates;

  Stages(Domain domain, Interfaces interfaces) {
    this.domain = domain;
    this.interfaces = interfaces;
    shift = domain.shift(interfaces.stations());
    stages = domain.scheme().integrator().stages().toArray(Stage[]::new);
    legs = new Leg[interfaces.stations().size()];
    Arrays.setAll(legs, s -> new Leg(interfaces.stations().get(s), interfaces.waits(s)));
    rates = new double[legs.length];
    IntStream.range(0, legs.length)
        .forEach(s -> confine(s, List.of(legs[s].subdomain.grid().owned())));
  }

  @Override
  public void confine(int s, List<Box> windows) {
    Leg leg = legs[s];
    Box inner = interior(leg, interfaces.remoteGhosts(s));
    leg.early = windows.stream().map(inner::intersection).filter(box -> !box.isEmpty()).toList();
    leg.late = windows.stream().flatMap(window -> window.minus(inner).stream()).toList();
  }

  /** The whole rows that read none of these ghosts: a part of a row would cost more than it hid. */
  private static Box interior(Leg leg, List<Box> ghosts) {
    Grid grid = leg.subdomain.grid();
    Box owned = grid.owned();
    Box none = owned.with(0, 0, 0);
    if (leg.waits && (!leg.station.onlyCopies() || leg.subdomain.mirrorsNeighbours())) {
      // Its other ghosts may be made from those that have not come yet.
      return none;
    }
    Box inner = owned;
    for (Box box : ghosts) {
      int axis = 2;
      while (box.low(axis) >= 0 && box.high(axis) <= owned.high(axis)) {
        axis--;
      }
      if (axis == 0) {
        return none;
      }
      inner =
          inner.intersection(owned.moved(axis, box.low(axis) < 0 ? grid.ghosts() : -grid.ghosts()));
    }
    return inner;
  }

  @Override
  public void plan(int s, double start, double step, double end) {
    legs[s].active = true;
    legs[s].start = start;
    legs[s].step = step;
    legs[s].end = end;
  }

  @Override
  public void rest(int s) {
    legs[s].active = false;
  }

  @Override
  public double rate(int s) {
    return legs[s].rate;
  }

  @Override
  public Optional<Unphysical> step(boolean careful) {
    if (!careful) {
      plainStep();
    } else if (guardedStep() == FAILED) {
      return Optional.of(fault());
    }
    acceptStep();
    return Optional.empty();
  }

  /** Takes the step with no word between ranks of how it went. Returns this rank's largest rate. */
  double plainStep() {
    guarded = false;
    double largest = 0;
    for (stage = 0; stage < stages.length; stage++) {
      largest = run();
    }
    return largest;
  }

  /**
   * Repeats each stage, with first order at the cells that it spoils, until it spoils none.
   * Collective; returns the largest rate on any rank.
   */
  double guardedStep() {
    guarded = true;
    double largest = 0;
    for (stage = 0; stage < stages.length; stage++) {
      do {
        largest = domain.ranks().max(run());
      } while (largest == FAILED && flagMoreCells());
      Arrays.stream(legs).forEach(leg -> leg.subdomain.dropFlags());
      if (largest == FAILED) {
        break;
      }
    }
    return largest;
  }

  /** The stage at which a guarded step failed. */
  Stage failedStage() {
    return stages[stage];
  }

  /** The lowest cell that it spoilt. Collective. */
  Unphysical fault() {
    List<Subdomain> active =
        Arrays.stream(legs).filter(leg -> leg.active).map(leg -> leg.subdomain).toList();
    return domain.firstUnphysical(active, failedStage().into()).orElseThrow();
  }

  void acceptStep() {
    for (Leg leg : legs) {
      if (leg.active) {
        leg.subdomain.acceptStep(leg.step);
        leg.station.account().acceptStep();
      }
    }
  }

  /** Both sides of a face must make the same choice, so neighbours learn of the flags too. */
  private boolean flagMoreCells() {
    AtomicInteger added = new AtomicInteger();
    shift.run(
        s -> {
          legs[s].subdomain.flags();
          added.addAndGet(
              legs[s].active ? new Spoilt(legs[s].subdomain, stages[stage].into()).flag() : 0);
        });
    interfaces.post(Interfaces.FLAGS);
    interfaces.await();
    shift.run(
        s -> {
          interfaces.copyLocal(s);
          interfaces.copyRemote(s);
        });
    return domain.ranks().max(added.get()) > 0;
  }

  private double run() {
    interfaces.post(stages[stage].from());
    shift.run(beforeMessages);
    interfaces.await();
    if (interfaces.awaitsMessages()) {
      shift.run(afterMessages);
    }
    if (interfaces.exchangeFluxes()) {
      shift.run(afterFluxes);
    }
    double largest = 0;
    for (int s = 0; s < legs.length; s++) {
      if (legs[s].active) {
        legs[s].rate = !guarded && stage > 0 && legs[s].rate == FAILED ? FAILED : rates[s];
        largest = Math.max(largest, legs[s].rate);
      }
    }
    return largest;
  }

  private void beforeMessages(int s) {
    if (legs[s].active) {
      interfaces.copyLocal(s);
      legs[s].subdomain.beginStage();
      sweep(s, legs[s].early, !legs[s].waits);
    }
  }

  private void afterMessages(int s) {
    if (legs[s].active && legs[s].waits) {
      interfaces.copyRemote(s);
      sweep(s, legs[s].late, true);
    }
  }

  private void sweep(int s, List<Box> windows, boolean last) {
    Leg leg = legs[s];
    Stage now = stages[stage];
    double time = leg.time(now.start());
    if (last) {
      leg.station.completeGhosts(now.from(), time);
    }
    for (int w = 0; w < windows.size(); w++) {
      leg.subdomain.sweep(now, time, leg.step, windows.get(w));
    }
    if (last) {
      rates[s] = leg.subdomain.endStage(now, time, leg.step, leg.time(now.end()));
      leg.station.account().book(stage, leg.step);
    }
  }

  /** What the sweep saw of the corrected cells no longer holds, so they are looked at again. */
  private void afterFluxes(int s) {
    Leg leg = legs[s];
    if (leg.active && leg.station.isCorrected()) {
      Stage now = stages[stage];
      interfaces.copyFluxes(s);
      leg.station.correct(leg.subdomain.cells(now.into()), now.share() * leg.step);
      leg.subdomain.fillBoundaries(now.into(), leg.time(now.end()));
      if (stage == stages.length - 1
          || rates[s] == FAILED
          || !leg.station.correctedCellsHold(now.into())) {
        rates[s] = leg.subdomain.rate(now.into());
      }
    }
  }
}
