package schwirl.decomposition.exchange;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import schwirl.decomposition.mesh.GhostSource;
import schwirl.decomposition.mesh.Ghosts;
import schwirl.decomposition.mesh.Joint;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.Piece;
import schwirl.decomposition.mesh.SeamSource;
import schwirl.decomposition.partition.Contact;
import schwirl.decomposition.partition.Seat;
import schwirl.decomposition.partition.Teams;
import schwirl.decomposition.transport.Ranks;
import schwirl.solver.Scheme;
import schwirl.solver.Subdomain;
import schwirl.solver.boundary.Boundaries;
import schwirl.solver.boundary.Condition;
import schwirl.solver.boundary.Surface;
import schwirl.solver.gas.Variables;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;
import schwirl.solver.reconstruction.Limiter;
import schwirl.solver.reconstruction.ReconstructionScheme;

/**
 * This rank's stations, and the links that start or end at them, in an order that all ranks agree
 * on.
 */
public final class Wiring {
  private final Mesh mesh;
  private final Teams teams;
  private final Ranks ranks;
  private final boolean limited;
  private final boolean implicit;
  private final Transmission transmission;
  private final int variables;
  private final Map<Integer, Station> stations = new TreeMap<>();
  private final List<Link> links = new ArrayList<>();

  /**
   * Joins the seats.
   *
   * @param conservative whether the two sides of a border agree on its flux
   * @param subdomains gives the subdomain of each of this rank's seats
   */
  public Wiring(
      Mesh mesh,
      Scheme scheme,
      Teams teams,
      Ranks ranks,
      boolean conservative,
      Transmission transmission,
      IntFunction<Subdomain> subdomains) {
    this.mesh = mesh;
    this.teams = teams;
    this.ranks = ranks;
    this.transmission = transmission;
    implicit = scheme.integrator().implicit();
    limited =
        scheme.limiter() != Limiter.NONE || scheme.reconstruction() != ReconstructionScheme.MUSCL;
    variables = Variables.count(mesh.dimension());
    for (int seat = 0; seat < teams.seats().size(); seat++) {
      if (teams.seat(seat).rank() == ranks.rank()) {
        stations.put(
            seat, new Station(seat, teams.seat(seat), subdomains.apply(seat), scheme.integrator()));
      }
    }
    IntStream.range(0, teams.seats().size()).forEach(this::linkGhosts);
    IntStream.range(teams.subdomains(), teams.seats().size()).forEach(this::linkStart);
    if (conservative) {
      linkFluxes();
    }
  }

  Mesh mesh() {
    return mesh;
  }

  public Teams teams() {
    return teams;
  }

  Ranks ranks() {
    return ranks;
  }

  boolean limited() {
    return limited;
  }

  boolean implicit() {
    return implicit;
  }

  List<Station> stations() {
    return List.copyOf(stations.values());
  }

  Station station(int seat) {
    return requireNonNull(stations.get(seat));
  }

  /** The links within teams, by team. */
  Map<Integer, List<Link>> within() {
    return links.stream()
        .filter(link -> !crosses(link))
        .collect(
            Collectors.groupingBy(
                link -> teams.seat(link.donor()).team(), TreeMap::new, Collectors.toList()));
  }

  /** The links between teams whose donor and receiver pass a test. */
  List<Link> between(BiPredicate<Seat, Seat> test) {
    return links.stream()
        .filter(
            link ->
                crosses(link) && test.test(teams.seat(link.donor()), teams.seat(link.receiver())))
        .toList();
  }

  /** An edge is compared with its last iterate, even where that is its own team's. */
  private boolean crosses(Link link) {
    return link.kind() == Link.Kind.EDGE
        || teams.seat(link.donor()).team() != teams.seat(link.receiver()).team();
  }

  private Box cellsOf(int seat) {
    return teams.seat(seat).piece().cells();
  }

  private void link(
      Link.Kind kind,
      int donor,
      int receiver,
      long size,
      Function<Station, Port> source,
      Function<Station, Port> target) {
    Station from = stations.get(donor);
    Station to = stations.get(receiver);
    if (from != null || to != null) {
      links.add(
          new Link(
              kind,
              donor,
              receiver,
              Math.toIntExact(size),
              from == null ? null : source.apply(from),
              to == null ? null : target.apply(to)));
    }
  }

  /**
   * Reports which seat gives each part of a piece: one of the receiver's team, or else the owner.
   */
  private void findDonors(Piece wanted, int receiver, BiConsumer<Integer, Box> found) {
    int team = teams.seat(receiver).team();
    for (int owner : teams.owners(wanted)) {
      Box owned = cellsOf(owner).intersection(wanted.cells());
      List<Box> rest = List.of(owned);
      for (int overlap : teams.overlaps(team)) {
        Box copied = cellsOf(overlap).intersection(owned);
        if (teams.seat(overlap).piece().block() == wanted.block() && !copied.isEmpty()) {
          found.accept(overlap, copied);
          rest = rest.stream().flatMap(box -> box.minus(copied).stream()).toList();
        }
      }
      rest.forEach(box -> found.accept(owner, box));
    }
  }

  private void linkGhosts(int receiver) {
    Ghosts ghosts = mesh.ghosts(teams.seat(receiver).piece());
    for (GhostSource source : ghosts.copied()) {
      findDonors(
          source.donors(),
          receiver,
          (donor, box) -> {
            Side behind = source.behind();
            Box cells = box.relativeTo(cellsOf(donor));
            Box from =
                behind == null ? cells : cells.moved(behind.axis(), behind.sign() * source.depth());
            Box to = box.relativeTo(source.donors().cells()).placedAt(source.ghosts());
            link(
                Link.Kind.GHOSTS,
                donor,
                receiver,
                variables * box.cells(),
                station -> new Port.Cells(station.subdomain(), from),
                station -> new Port.Cells(station.subdomain(), to));
            if (transmission.kind() != Transmission.Kind.DIRICHLET
                && teams.relax(donor, receiver)) {
              Side.all(mesh.dimension()).forEach(side -> linkEdge(receiver, side, to));
            }
          });
    }
    ghosts.interpolated().forEach(source -> linkFringe(source, receiver));
  }

  /** For those of some ghosts that are the first on a side. */
  private void linkEdge(int receiver, Side side, Box ghosts) {
    Piece piece = teams.seat(receiver).piece();
    Box cells =
        piece
            .cells()
            .relativeTo(piece.cells())
            .beyond(side, 1)
            .intersection(ghosts)
            .moved(side.axis(), -side.sign());
    if (!cells.isEmpty()) {
      Optional<Robin> robin =
          Optional.ofNullable(stations.get(receiver))
              .map(station -> new Robin(station.subdomain(), side, cells, transmission));
      robin.ifPresent(own -> station(receiver).add(own));
      Box inBlock = cells.placedAt(piece.cells());
      for (int owner : teams.owners(new Piece(piece.block(), inBlock))) {
        Box box = cellsOf(owner).intersection(inBlock);
        link(
            Link.Kind.EDGE,
            owner,
            receiver,
            variables * box.cells(),
            station -> new Port.Cells(station.subdomain(), box.relativeTo(cellsOf(owner))),
            _ -> new Port.Part(robin.orElseThrow().edge(), box.relativeTo(piece.cells())));
      }
    }
  }

  private void linkFringe(SeamSource source, int receiver) {
    Optional<Fringe> fringe =
        Optional.ofNullable(stations.get(receiver))
            .map(station -> new Fringe(mesh, source, station.subdomain(), limited));
    fringe.ifPresent(own -> station(receiver).add(own));
    for (int s = 0; s < source.shares().size(); s++) {
      int share = s;
      findDonors(
          source.shares().get(s).donors(),
          receiver,
          (donor, box) ->
              link(
                  Link.Kind.DONORS,
                  donor,
                  receiver,
                  variables * box.cells(),
                  station -> new Port.Cells(station.subdomain(), box.relativeTo(cellsOf(donor))),
                  _ -> new Port.Part(fringe.orElseThrow().donors(share), box)));
    }
  }

  private void linkStart(int overlap) {
    Piece piece = teams.seat(overlap).piece();
    for (int owner : teams.owners(piece)) {
      Box box = cellsOf(owner).intersection(piece.cells());
      Function<Station, Port> cells =
          station -> new Port.Cells(station.subdomain(), box.relativeTo(cellsOf(station.number())));
      link(Link.Kind.START, owner, overlap, variables * box.cells(), cells, cells);
      for (Surface surface : mesh.surfaces(new Piece(piece.block(), box))) {
        if (surface.condition() instanceof Condition.Outflow) {
          Function<Station, Port> memory =
              station ->
                  new Port.Memory(
                      station.subdomain(),
                      surface.side(),
                      surface.cells().relativeTo(cellsOf(station.number())));
          link(
              Link.Kind.START,
              owner,
              overlap,
              Boundaries.MEMORY_PER_FACE * surface.cells().cells(),
              memory,
              memory);
        }
      }
    }
  }

  private void linkFluxes() {
    if (teams.count() == 1) {
      // Whole seams, so that the result does not depend on the cut.
      for (Joint seam : mesh.seams()) {
        Joint joint = seam.fromCoarser();
        teams.owners(joint.own()).forEach(taker -> linkFlux(joint, taker, false));
      }
    }
    for (Contact contact : teams.contacts()) {
      Seat own = teams.seat(contact.own());
      Seat other = teams.seat(contact.other());
      if (own.team() != other.team() || !contact.joint().matches()) {
        boolean takes =
            own.tier() == other.tier()
                ? contact.joint().fromCoarser().side() == contact.joint().side()
                : own.tier() < other.tier();
        Contact taking = takes ? contact : contact.reversed();
        linkFlux(taking.joint(), taking.own(), own.team() != other.team());
      }
    }
  }

  private void linkFlux(Joint joint, int taker, boolean overTime) {
    Piece piece = teams.seat(taker).piece();
    if (joint.within(piece.cells()).isEmpty()) {
      return;
    }
    Optional<Correction> correction =
        Optional.ofNullable(stations.get(taker))
            .map(
                station ->
                    new Correction(
                        mesh,
                        joint,
                        piece,
                        station.subdomain(),
                        station.flux(joint.side(), overTime)));
    correction.ifPresent(
        overTime ? own -> station(taker).account().add(own) : own -> station(taker).add(own));
    Piece givers = Correction.givers(joint, piece);
    for (int giver : teams.owners(givers)) {
      Box box = cellsOf(giver).intersection(givers.cells());
      link(
          Link.Kind.FLUX,
          giver,
          taker,
          variables * box.cells(),
          station ->
              new Port.Part(
                  station.flux(joint.side().opposite(), overTime), box.relativeTo(cellsOf(giver))),
          _ -> new Port.Part(correction.orElseThrow().theirs(), box));
    }
  }
}
