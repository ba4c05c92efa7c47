package schwirl.decomposition.coupling;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.Domain;
import schwirl.decomposition.Workers;
import schwirl.decomposition.exchange.Station;
import schwirl.decomposition.exchange.Wiring;
import schwirl.decomposition.implicit.Backward;
import schwirl.decomposition.implicit.Group;
import schwirl.decomposition.implicit.Implicit;
import schwirl.decomposition.implicit.Newton;
import schwirl.decomposition.implicit.Solves;
import schwirl.decomposition.implicit.Trouble;
import schwirl.decomposition.transport.Ranks;
import schwirl.solver.boundary.State;
import schwirl.solver.gas.Unphysical;

/** Implicit steps that each team solves by itself, starting from its last sweep of the window. */
final class TeamSolves implements Stepper {
  /**
   * What Newton's method leaves undone would pass for a change of the waveforms, and cost a sweep.
   */
  private static final double AIM = 0.1;

  private static final class Team {
    final Group group;
    final Newton newton;
    final Backward backward;
    final double[] rates;

    /** The members' states after each step of the last sweep. */
    final List<List<State>> iterates = new ArrayList<>();

    List<Trouble> trouble = List.of();
    @Nullable Span next;
    @Nullable Span last;
    int known;
    int taken;

    Team(Group group, Implicit settings) {
      this.group = group;
      newton = new Newton(group, settings.solver(group, false));
      backward = new Backward(group, newton, settings.tolerance(), AIM);
      rates = new double[group.size()];
    }

    void step() {
      Span span = next;
      if (span != null && trouble.isEmpty()) {
        known = last != null && last.length() == span.length() ? known : 0;
        taken = last != null && last.end() == span.start() ? taken : 0;
        last = span;
        boolean solved =
            backward.solve(
                span.start(),
                span.length(),
                span.end(),
                taken < known ? iterates.get(taken) : List.of());
        Arrays.setAll(rates, member -> solved ? backward.rate(member) : Stages.FAILED);
        if (solved) {
          backward.accept(span.length());
          keep();
        } else {
          trouble = Trouble.in(group);
        }
      }
    }

    private void keep() {
      IntFunction<State> state = member -> group.station(member).subdomain().state(0);
      if (iterates.size() == taken) {
        iterates.add(IntStream.range(0, group.size()).mapToObj(state).map(State::twin).toList());
      }
      group.forEach(member -> iterates.get(taken).get(member).copy(state.apply(member)));
      known = Math.max(known, ++taken);
    }
  }

  private record Place(Team team, int member) {}

  private final Ranks ranks;
  private final List<Team> teams;
  private final List<Place> places;
  private final Workers.Shift shift;

  TeamSolves(Domain domain, Wiring wiring, List<Station> stations, Implicit settings) {
    ranks = domain.ranks();
    teams = Group.teams(wiring).stream().map(group -> new Team(group, settings)).toList();
    Map<Station, Place> found = new HashMap<>();
    teams.forEach(
        team ->
            team.group.forEach(
                member -> found.put(team.group.station(member), new Place(team, member))));
    places = stations.stream().map(station -> requireNonNull(found.get(station))).toList();
    shift = Group.shift(domain, teams.stream().map(team -> team.group).toList());
  }

  @Override
  public void begin() {
    for (Team team : teams) {
      team.newton.forget();
      team.trouble = List.of();
      team.last = null;
    }
  }

  @Override
  public void plan(int station, double start, double step, double end) {
    places.get(station).team.next = new Span(start, step, end);
  }

  @Override
  public void rest(int station) {
    places.get(station).team.next = null;
  }

  @Override
  public Optional<Unphysical> step(boolean guarded) {
    shift.run(team -> teams.get(team).step());
    return Optional.empty();
  }

  @Override
  public double rate(int station) {
    return places.get(station).team.rates[places.get(station).member];
  }

  @Override
  public Optional<String> trouble(double time, long step) {
    return Trouble.describe(
        teams.stream().flatMap(team -> team.trouble.stream()).toList(), ranks, time, step);
  }

  @Override
  public Solves takeCounts() {
    return teams.stream().map(team -> team.newton.takeCounts()).reduce(Solves.NONE, Solves::plus);
  }
}
