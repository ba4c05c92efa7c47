package schwirl.decomposition.coupling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.Domain;
import schwirl.decomposition.Workers;
import schwirl.decomposition.exchange.Interfaces;
import schwirl.decomposition.exchange.Station;
import schwirl.decomposition.exchange.Wiring;
import schwirl.decomposition.implicit.Implicit;
import schwirl.decomposition.implicit.Solves;
import schwirl.decomposition.partition.Teams;
import schwirl.decomposition.text.Words;
import schwirl.solver.gas.Unphysical;
import schwirl.solver.grid.Box;

/** This rank's stations in one tier. Sweeps them across spans of time, and watches their rates. */
final class Tier {
  /** What a station does after each of its steps. */
  @FunctionalInterface
  interface Sequel {
    void after(int station, double time);
  }

  private final Domain domain;
  private final Effort effort;
  private final List<Station> stations;
  private final Stepper stepper;
  private final Workers.Shift shift;
  private final int[] teams;
  private final boolean shared;

  /** For each station: its largest rate since the window began, and its largest CFL number. */
  private final double[] peaks;

  private final double[] courants;

  /** The step that it is taking; null if it rests. */
  private final @Nullable Span[] steps;

  private boolean guarded;
  private long step;

  Tier(Domain domain, Wiring wiring, int number, Implicit implicit, Effort effort) {
    this.domain = domain;
    this.effort = effort;
    Interfaces interfaces = new Interfaces(wiring, number);
    stations = interfaces.stations();
    stepper =
        domain.scheme().integrator().implicit()
            ? new TeamSolves(domain, wiring, stations, implicit)
            : new Stages(domain, interfaces);
    shift = domain.shift(stations);
    Teams all = wiring.teams();
    teams = IntStream.range(0, all.count()).filter(team -> all.tierOf(team) == number).toArray();
    shared =
        IntStream.range(0, all.subdomains()).filter(seat -> all.seat(seat).tier() == number).count()
            > teams.length;
    peaks = new double[stations.size()];
    courants = new double[peaks.length];
    steps = new Span[peaks.length];
  }

  List<Station> stations() {
    return stations;
  }

  /** Its teams, on all ranks. */
  IntStream teams() {
    return Arrays.stream(teams);
  }

  int teamOf(int station) {
    return stations.get(station).seat().team();
  }

  /** Calls {@code action} with each station's number, on all threads. */
  void forEach(IntConsumer action) {
    shift.run(action);
  }

  /** See {@link Stepper#confine}. */
  void confine(int station, List<Box> windows) {
    stepper.confine(station, windows);
  }

  /**
   * Starts an attempt at a window.
   *
   * @param careful whether spoilt cells fall back to first order, which takes messages at each
   *     stage
   * @param number that of the window's first step
   */
  void begin(boolean careful, long number) {
    guarded = careful;
    step = number;
    stepper.begin();
    Arrays.fill(peaks, 0);
    Arrays.fill(courants, 0);
    stations.forEach(station -> station.account().clear());
  }

  /**
   * Takes each team across a span in its count of steps; one whose count is 0 rests. Collective.
   */
  void sweep(Span span, IntUnaryOperator counts, @Nullable Sequel sequel) throws Setback {
    int most = teams().map(counts).max().orElseThrow();
    for (int n = 0; n < most; n++) {
      for (int s = 0; s < steps.length; s++) {
        int count = counts.applyAsInt(teamOf(s));
        Span part = n < count ? span.part(n, count) : null;
        steps[s] = part;
        if (part == null) {
          stepper.rest(s);
        } else {
          stepper.plan(s, part.start(), part.length(), part.end());
        }
      }
      step(span);
      if (sequel != null) {
        forEach(
            s -> {
              Span taken = steps[s];
              if (taken != null) {
                sequel.after(s, taken.end());
              }
            });
      }
    }
  }

  private void step(Span span) throws Setback {
    effort.exchangeGhosts(shared ? domain.scheme().integrator().stages().size() : 0);
    Optional<Unphysical> fault = stepper.step(guarded);
    if (fault.isPresent()) {
      throw spoilt(fault.get(), span.end());
    }
    for (int s = 0; s < steps.length; s++) {
      if (steps[s] != null) {
        note(s, stepper.rate(s));
      }
    }
  }

  private void note(int s, double rate) {
    peaks[s] = Math.max(peaks[s], rate);
    double taken = stations.get(s).subdomain().lastStep();
    courants[s] = Math.max(courants[s], taken > 0 ? rate * taken : 0);
  }

  /** See {@link Account#settle}. On any thread. */
  void settle(int s, double time, boolean settled) {
    note(s, stations.get(s).account().settle(time, settled));
  }

  /** Settles every station. Collective. */
  void settle(double time) throws Setback {
    forEach(s -> settle(s, time, true));
    if (guarded && domain.ranks().max(Arrays.stream(peaks).max().orElse(0)) == Stages.FAILED) {
      throw failure(time);
    }
  }

  /** For a sweep that some rank has found to have failed. Collective. */
  Setback failure(double time) {
    Optional<String> trouble = stepper.trouble(time, step);
    if (trouble.isPresent()) {
      return new Setback(Setback.Cause.UNSOLVED, trouble.get());
    }
    Optional<Unphysical> cell =
        guarded
            ? domain.firstUnphysical(stations.stream().map(Station::subdomain).toList(), 0)
            : Optional.empty();
    return cell.map(found -> spoilt(found, time))
        .orElse(
            new Setback(
                Setback.Cause.UNPHYSICAL,
                "A cell lost its density or pressure before t = " + Words.number(time) + "."));
  }

  private Setback spoilt(Unphysical cell, double time) {
    return new Setback(
        Setback.Cause.UNPHYSICAL,
        DivergedException.words(cell, domain.mesh().dimension(), time, step));
  }

  /** The largest rate that a station has had; infinite if it has failed. */
  double peak(int s) {
    return peaks[s];
  }

  double courant(int s) {
    return courants[s];
  }

  /** Forgets what a station has seen since it had this peak and this CFL number. */
  void reset(int s, double peak, double courant) {
    peaks[s] = peak;
    courants[s] = courant;
  }

  /** See {@link Stepper#takeCounts}. */
  Solves takeCounts() {
    return stepper.takeCounts();
  }
}
