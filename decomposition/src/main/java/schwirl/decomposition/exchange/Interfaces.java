package schwirl.decomposition.exchange;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import schwirl.solver.grid.Box;

/**
 * The exchanges that the teams of one tier make at each stage. Its stations are this rank's, and
 * are numbered from 0 here.
 *
 * <p>An exchange of ghosts is {@link #post}, {@link #copyLocal} for each station, {@link #await},
 * and then {@link #copyRemote} for each. The copies may run on any thread.
 */
public final class Interfaces {
  /** In place of a register: the one plane of first-order flags. */
  public static final int FLAGS = -1;

  private final List<Station> stations;
  private final Copies ghosts;
  private final Copies fluxes;
  private final boolean corrects;

  public Interfaces(Wiring wiring, int tier) {
    this(
        wiring,
        wiring.stations().stream().filter(station -> station.seat().tier() == tier).toList(),
        wiring.within().entrySet().stream()
            .filter(team -> wiring.teams().tierOf(team.getKey()) == tier)
            .flatMap(team -> team.getValue().stream())
            .toList());
  }

  /** One for each of this rank's teams, none of which may reach to another rank. */
  public static List<Interfaces> ofEachTeam(Wiring wiring) {
    Map<Integer, List<Link>> within = wiring.within();
    return wiring.stations().stream()
        .collect(
            Collectors.groupingBy(
                station -> station.seat().team(), TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            team ->
                new Interfaces(
                    wiring, team.getValue(), within.getOrDefault(team.getKey(), List.of())))
        .toList();
  }

  private Interfaces(Wiring wiring, List<Station> stations, List<Link> within) {
    this.stations = stations;
    ghosts = new Copies(wiring, stations, within.stream().filter(Link::carriesGhosts).toList());
    List<Link> corrections = within.stream().filter(link -> link.kind() == Link.Kind.FLUX).toList();
    fluxes = new Copies(wiring, stations, corrections);
    corrects = !corrections.isEmpty();
  }

  public List<Station> stations() {
    return stations;
  }

  /** Whether any ghost of this rank comes from another. */
  public boolean awaitsMessages() {
    return ghosts.awaitsMessages();
  }

  /** Whether any ghost of a station comes from another rank. */
  public boolean waits(int station) {
    return !ghosts.remoteLinks(station).isEmpty();
  }

  /** The ghosts of a station that are copied from other ranks. */
  public List<Box> remoteGhosts(int station) {
    return ghosts.remoteLinks(station).stream()
        .flatMap(
            link ->
                link.target() instanceof Port.Cells cells ? Stream.of(cells.box()) : Stream.empty())
        .toList();
  }

  /** Starts the messages of an exchange. */
  public void post(int register) {
    ghosts.post(register);
  }

  public void copyLocal(int station) {
    ghosts.local(station);
  }

  public void await() {
    ghosts.await();
  }

  public void copyRemote(int station) {
    ghosts.remote(station);
  }

  /** Sends the last sweep's fluxes across the seams. False if this rank has no part in that. */
  public boolean exchangeFluxes() {
    if (corrects) {
      fluxes.post(0);
      fluxes.await();
    }
    return corrects;
  }

  /** After {@link #exchangeFluxes}, on any thread. */
  public void copyFluxes(int station) {
    fluxes.local(station);
    fluxes.remote(station);
  }
}
