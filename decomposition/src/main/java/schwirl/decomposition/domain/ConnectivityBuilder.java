package schwirl.decomposition.domain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.halo.Transfer;
import schwirl.decomposition.mesh.CopiedGhosts;
import schwirl.decomposition.mesh.GhostMap;
import schwirl.decomposition.mesh.InterpolatedGhosts;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.connection.FaceConnection;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.partition.SubdomainInterface;
import schwirl.decomposition.waveform.Transmission;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.cut.stencil.Band;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;

/**
 * Finds the donor of each ghost and of each corrected flux. The order of the search sets the bits.
 */
final class ConnectivityBuilder {
  /**
   * Donors lie within so many of the widest cells beyond the ghosts: those of a parabola, and one
   * more.
   */
  private static final int DONOR_REACH = 4;

  private final Mesh mesh;
  private final LockstepGroups groups;
  private final Transmission transmission;
  private final Map<Integer, Connectivity.Needs> needs = new TreeMap<>();
  private final List<Connectivity.Route> routes = new ArrayList<>();

  /** Whether each subdomain is this rank's, or may take something from one that is. */
  private final boolean[] near;

  ConnectivityBuilder(Mesh mesh, LockstepGroups groups, int rank, Transmission transmission) {
    this.mesh = mesh;
    this.groups = groups;
    this.transmission = transmission;
    near = new boolean[groups.specs().size()];
    for (int number = 0; number < near.length; number++) {
      if (groups.spec(number).rank() == rank) {
        needs.put(
            number,
            new Connectivity.Needs(
                number, new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
      }
    }
    List<Bounds> own = needs.keySet().stream().map(this::boundsOf).toList();
    Bounds whole = mesh.geometry().bounds();
    Point reach =
        Point.of(
            axis ->
                axis >= mesh.dimension()
                    ? 0
                    : (mesh.cuts().isEmpty() ? mesh.ghostWidth() + DONOR_REACH : Band.REACH)
                        * widestCell(axis));
    for (int number = 0; number < near.length; number++) {
      Bounds other = boundsOf(number);
      near[number] =
          needs.containsKey(number)
              || own.stream().anyMatch(mine -> liesWithin(reach, mine, other, whole));
    }
  }

  private Bounds boundsOf(int number) {
    return mesh.bounds(groups.spec(number).box());
  }

  private double widestCell(int axis) {
    return mesh.geometry().blocks().stream()
        .mapToDouble(block -> block.along(axis).largestWidth())
        .max()
        .orElseThrow();
  }

  private boolean liesWithin(Point reach, Bounds one, Bounds other, Bounds whole) {
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      double gap =
          Math.max(one.from(axis), other.from(axis)) - Math.min(one.to(axis), other.to(axis));
      if (mesh.geometry().periodicAxes().contains(axis)) {
        gap = Math.min(gap, whole.length(axis) - one.length(axis) - other.length(axis) - gap);
      }
      if (gap > reach.along(axis)) {
        return false;
      }
    }
    return true;
  }

  Connectivity build(boolean conservative) {
    IntStream.range(0, near.length).filter(number -> near[number]).forEach(this::routeGhosts);
    IntStream.range(groups.subdomains(), near.length)
        .filter(number -> near[number])
        .forEach(this::routeStart);
    IntStream.range(0, near.length)
        .filter(number -> near[number])
        .forEach(new BandRoutes(mesh, groups, this::route)::add);
    if (conservative) {
      routeFluxes();
    }
    return new Connectivity(
        groups,
        transmission,
        needs.values().stream()
            .map(
                own ->
                    new Connectivity.Needs(
                        own.number(),
                        List.copyOf(own.interpolations()),
                        List.copyOf(own.edges()),
                        List.copyOf(own.corrections())))
            .toList(),
        List.copyOf(routes));
  }

  private Box cellsOf(int number) {
    return groups.spec(number).box().cells();
  }

  private void route(
      Transfer.Kind kind, int donor, int receiver, Box box, Site source, Site target) {
    route(kind, donor, receiver, box.cells(), source, target);
  }

  private void route(
      Transfer.Kind kind, int donor, int receiver, long cells, Site source, Site target) {
    boolean sends = needs.containsKey(donor);
    boolean receives = needs.containsKey(receiver);
    if (sends || receives) {
      routes.add(
          new Connectivity.Route(
              kind, donor, receiver, cells, sends ? source : null, receives ? target : null));
    }
  }

  /**
   * Adds to one of a subdomain's lists, and returns the place there; -1 if it is another rank's.
   */
  private <T> int need(int number, Function<Connectivity.Needs, List<T>> list, T item) {
    Connectivity.Needs own = needs.get(number);
    if (own == null) {
      return -1;
    }
    list.apply(own).add(item);
    return list.apply(own).size() - 1;
  }

  /**
   * Reports which subdomain gives each part of a box: one of the receiver's group, or else the
   * owner.
   */
  private void findDonors(BlockBox wanted, int receiver, BiConsumer<Integer, Box> found) {
    int group = groups.spec(receiver).group();
    for (int owner : groups.owners(wanted)) {
      Box owned = cellsOf(owner).intersection(wanted.cells());
      List<Box> rest = List.of(owned);
      for (int overlap : groups.overlaps(group)) {
        Box copied = cellsOf(overlap).intersection(owned);
        if (groups.spec(overlap).box().block() == wanted.block() && !copied.isEmpty()) {
          found.accept(overlap, copied);
          rest = rest.stream().flatMap(box -> box.minus(copied).stream()).toList();
        }
      }
      rest.forEach(box -> found.accept(owner, box));
    }
  }

  private void routeGhosts(int receiver) {
    GhostMap ghosts = mesh.ghosts(groups.spec(receiver).box());
    for (CopiedGhosts source : ghosts.copied()) {
      findDonors(
          source.donors(),
          receiver,
          (donor, box) -> {
            Side behind = source.behind();
            Box cells = box.relativeTo(cellsOf(donor));
            Box from =
                behind == null ? cells : cells.moved(behind.axis(), behind.sign() * source.depth());
            Box to = box.relativeTo(source.donors().cells()).placedAt(source.ghosts());
            route(
                Transfer.Kind.GHOSTS,
                donor,
                receiver,
                box,
                new Site.Cells(from),
                new Site.Cells(to));
            if (transmission.kind() != Transmission.Kind.DIRICHLET
                && groups.relax(donor, receiver)) {
              Side.all(mesh.dimension()).forEach(side -> routeEdge(receiver, side, to));
            }
          });
    }
    ghosts.interpolated().forEach(source -> routeDonors(source, receiver));
  }

  /** For those of some ghosts that are the first on a side. */
  private void routeEdge(int receiver, Side side, Box ghosts) {
    BlockBox own = groups.spec(receiver).box();
    Box cells =
        own.cells()
            .relativeTo(own.cells())
            .beyond(side, 1)
            .intersection(ghosts)
            .moved(side.axis(), -side.sign());
    if (!cells.isEmpty()) {
      int edge = need(receiver, Connectivity.Needs::edges, new Connectivity.RobinEdge(side, cells));
      Box inBlock = cells.placedAt(own.cells());
      for (int owner : groups.owners(new BlockBox(own.block(), inBlock))) {
        Box box = cellsOf(owner).intersection(inBlock);
        route(
            Transfer.Kind.EDGE,
            owner,
            receiver,
            box,
            new Site.Cells(box.relativeTo(cellsOf(owner))),
            new Site.Edge(edge, box.relativeTo(own.cells())));
      }
    }
  }

  private void routeDonors(InterpolatedGhosts source, int receiver) {
    int interpolation = need(receiver, Connectivity.Needs::interpolations, source);
    for (int s = 0; s < source.shares().size(); s++) {
      int share = s;
      findDonors(
          source.shares().get(s).donors(),
          receiver,
          (donor, box) ->
              route(
                  Transfer.Kind.DONORS,
                  donor,
                  receiver,
                  box,
                  new Site.Cells(box.relativeTo(cellsOf(donor))),
                  new Site.Donors(interpolation, share, box)));
    }
  }

  private void routeStart(int overlap) {
    BlockBox own = groups.spec(overlap).box();
    for (int owner : groups.owners(own)) {
      Box box = cellsOf(owner).intersection(own.cells());
      route(
          Transfer.Kind.START,
          owner,
          overlap,
          box,
          new Site.Cells(box.relativeTo(cellsOf(owner))),
          new Site.Cells(box.relativeTo(own.cells())));
      for (BoundaryFaces faces : mesh.surfaces(new BlockBox(own.block(), box))) {
        if (faces.condition() instanceof BoundaryCondition.Outflow) {
          route(
              Transfer.Kind.BOUNDARY_STATE,
              owner,
              overlap,
              faces.cells(),
              new Site.BoundaryState(faces.side(), faces.cells().relativeTo(cellsOf(owner))),
              new Site.BoundaryState(faces.side(), faces.cells().relativeTo(own.cells())));
        }
      }
    }
  }

  /** The coarser side of an interface takes the finer side's flux. */
  private void routeFluxes() {
    if (groups.count() == 1) {
      // Whole interfaces between blocks, so that the result does not depend on the partition.
      for (FaceConnection seam : mesh.seams()) {
        FaceConnection connection = seam.fromCoarser();
        groups.owners(connection.own()).forEach(taker -> routeFlux(connection, taker, false));
      }
    }
    for (SubdomainInterface contact : groups.contacts()) {
      boolean apart = groups.spec(contact.own()).group() != groups.spec(contact.other()).group();
      SubdomainInterface taking = groups.fromTaker(contact);
      if (apart) {
        routeFlux(taking.connection(), taking.own(), true);
      }
      if (!contact.connection().matches()) {
        routeFlux(taking.connection(), taking.own(), false);
        groups
            .copies(taking.connection().own())
            .forEach(copy -> routeFlux(taking.connection(), copy, false));
      }
    }
  }

  /** At each stage, a flux is taken only if the taker's own group has all of it. */
  private void routeFlux(FaceConnection connection, int taker, boolean overTime) {
    BlockBox own = groups.spec(taker).box();
    // No body's surface crosses a connection, so one that has a covered cell carries nothing.
    if (!near[taker]
        || connection.within(own.cells()).isEmpty()
        || !mesh.cuts().covered(connection.own()).isEmpty()) {
      return;
    }
    BlockBox facing = connection.facing(own.cells());
    List<Map.Entry<Integer, Box>> givers = new ArrayList<>();
    if (overTime) {
      for (int owner : groups.owners(facing)) {
        givers.add(Map.entry(owner, cellsOf(owner).intersection(facing.cells())));
      }
    } else {
      findDonors(facing, taker, (giver, box) -> givers.add(Map.entry(giver, box)));
      int group = groups.spec(taker).group();
      if (givers.stream().anyMatch(giver -> groups.spec(giver.getKey()).group() != group)) {
        return;
      }
    }
    boolean deferred =
        overTime && groups.isImplicit(groups.spec(givers.getFirst().getKey()).level());
    int correction =
        need(
            taker,
            Connectivity.Needs::corrections,
            new Connectivity.CorrectedFaces(connection, overTime, deferred));
    for (Map.Entry<Integer, Box> giver : givers) {
      Box box = giver.getValue();
      Box faces = box.relativeTo(cellsOf(giver.getKey()));
      route(
          Transfer.Kind.FLUX,
          giver.getKey(),
          taker,
          box,
          new Site.OwnFlux(connection.side().opposite(), overTime, faces),
          new Site.NeighbourFlux(correction, box));
    }
  }
}
