package schwirl.decomposition.domain;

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
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.halo.Endpoint;
import schwirl.decomposition.halo.GhostInterpolator;
import schwirl.decomposition.halo.Transfer;
import schwirl.decomposition.mesh.CopiedGhosts;
import schwirl.decomposition.mesh.FaceConnection;
import schwirl.decomposition.mesh.GhostMap;
import schwirl.decomposition.mesh.InterpolatedGhosts;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.partition.SubdomainInterface;
import schwirl.decomposition.partition.SubdomainSpec;
import schwirl.decomposition.reflux.FluxCorrection;
import schwirl.decomposition.waveform.RobinCondition;
import schwirl.decomposition.waveform.Transmission;
import schwirl.solver.Scheme;
import schwirl.solver.boundary.Boundaries;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.reconstruction.Limiter;
import schwirl.solver.reconstruction.ReconstructionScheme;
import schwirl.solver.subdomain.Subdomain;

/**
 * This rank's subdomains, and the links that start or end at them, in an order that all ranks agree
 * on.
 */
public final class Connectivity {
  private final Mesh mesh;
  private final LockstepGroups groups;
  private final Communicator communicator;
  private final boolean limited;
  private final boolean implicit;
  private final Transmission transmission;
  private final int variables;
  private final Map<Integer, LocalSubdomain> locals = new TreeMap<>();
  private final List<Transfer> transfers = new ArrayList<>();

  /**
   * Joins the subdomains.
   *
   * @param conservative whether the two sides of a border agree on its flux
   * @param subdomains gives the subdomain of each of this rank's subdomains
   */
  public Connectivity(
      Mesh mesh,
      Scheme scheme,
      LockstepGroups groups,
      Communicator communicator,
      boolean conservative,
      Transmission transmission,
      IntFunction<Subdomain> subdomains) {
    this.mesh = mesh;
    this.groups = groups;
    this.communicator = communicator;
    this.transmission = transmission;
    implicit = scheme.integrator().implicit();
    limited =
        scheme.limiter() != Limiter.NONE || scheme.reconstruction() != ReconstructionScheme.MUSCL;
    variables = VariableLayout.count(mesh.dimension());
    for (int spec = 0; spec < groups.specs().size(); spec++) {
      if (groups.spec(spec).rank() == communicator.rank()) {
        locals.put(
            spec,
            new LocalSubdomain(
                spec, groups.spec(spec), subdomains.apply(spec), scheme.integrator()));
      }
    }
    IntStream.range(0, groups.specs().size()).forEach(this::linkGhosts);
    IntStream.range(groups.subdomains(), groups.specs().size()).forEach(this::linkStart);
    if (conservative) {
      linkFluxes();
    }
  }

  public Mesh mesh() {
    return mesh;
  }

  public LockstepGroups groups() {
    return groups;
  }

  public Communicator communicator() {
    return communicator;
  }

  public boolean limited() {
    return limited;
  }

  public boolean implicit() {
    return implicit;
  }

  public List<LocalSubdomain> locals() {
    return List.copyOf(locals.values());
  }

  public LocalSubdomain local(int spec) {
    return requireNonNull(locals.get(spec));
  }

  /** The links within groups, by group. */
  public Map<Integer, List<Transfer>> within() {
    return transfers.stream()
        .filter(transfer -> !crosses(transfer))
        .collect(
            Collectors.groupingBy(
                transfer -> groups.spec(transfer.donor()).group(),
                TreeMap::new,
                Collectors.toList()));
  }

  /** The links between groups whose donor and receiver pass a test. */
  public List<Transfer> between(BiPredicate<SubdomainSpec, SubdomainSpec> test) {
    return transfers.stream()
        .filter(
            transfer ->
                crosses(transfer)
                    && test.test(groups.spec(transfer.donor()), groups.spec(transfer.receiver())))
        .toList();
  }

  /** An edge is compared with its last iterate, even where that is its own group's. */
  private boolean crosses(Transfer transfer) {
    return transfer.kind() == Transfer.Kind.EDGE
        || groups.spec(transfer.donor()).group() != groups.spec(transfer.receiver()).group();
  }

  private Box cellsOf(int spec) {
    return groups.spec(spec).box().cells();
  }

  private void link(
      Transfer.Kind kind,
      int donor,
      int receiver,
      long size,
      Function<LocalSubdomain, Endpoint> source,
      Function<LocalSubdomain, Endpoint> target) {
    LocalSubdomain from = locals.get(donor);
    LocalSubdomain to = locals.get(receiver);
    if (from != null || to != null) {
      transfers.add(
          new Transfer(
              kind,
              donor,
              receiver,
              Math.toIntExact(size),
              from == null ? null : source.apply(from),
              to == null ? null : target.apply(to)));
    }
  }

  /**
   * Reports which subdomain gives each part of a piece: one of the receiver's group, or else the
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

  private void linkGhosts(int receiver) {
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
            link(
                Transfer.Kind.GHOSTS,
                donor,
                receiver,
                variables * box.cells(),
                local -> new Endpoint.Cells(local.subdomain(), from),
                local -> new Endpoint.Cells(local.subdomain(), to));
            if (transmission.kind() != Transmission.Kind.DIRICHLET
                && groups.relax(donor, receiver)) {
              Side.all(mesh.dimension()).forEach(side -> linkEdge(receiver, side, to));
            }
          });
    }
    ghosts.interpolated().forEach(source -> linkInterpolator(source, receiver));
  }

  /** For those of some ghosts that are the first on a side. */
  private void linkEdge(int receiver, Side side, Box ghosts) {
    BlockBox piece = groups.spec(receiver).box();
    Box cells =
        piece
            .cells()
            .relativeTo(piece.cells())
            .beyond(side, 1)
            .intersection(ghosts)
            .moved(side.axis(), -side.sign());
    if (!cells.isEmpty()) {
      Optional<RobinCondition> robin =
          Optional.ofNullable(locals.get(receiver))
              .map(local -> new RobinCondition(local.subdomain(), side, cells, transmission));
      robin.ifPresent(own -> local(receiver).add(own));
      Box inBlock = cells.placedAt(piece.cells());
      for (int owner : groups.owners(new BlockBox(piece.block(), inBlock))) {
        Box box = cellsOf(owner).intersection(inBlock);
        link(
            Transfer.Kind.EDGE,
            owner,
            receiver,
            variables * box.cells(),
            local -> new Endpoint.Cells(local.subdomain(), box.relativeTo(cellsOf(owner))),
            _ -> new Endpoint.Part(robin.orElseThrow().edge(), box.relativeTo(piece.cells())));
      }
    }
  }

  private void linkInterpolator(InterpolatedGhosts source, int receiver) {
    Optional<GhostInterpolator> interpolator =
        Optional.ofNullable(locals.get(receiver))
            .map(local -> new GhostInterpolator(mesh, source, local.subdomain(), limited));
    interpolator.ifPresent(own -> local(receiver).add(own));
    for (int s = 0; s < source.shares().size(); s++) {
      int share = s;
      findDonors(
          source.shares().get(s).donors(),
          receiver,
          (donor, box) ->
              link(
                  Transfer.Kind.DONORS,
                  donor,
                  receiver,
                  variables * box.cells(),
                  local -> new Endpoint.Cells(local.subdomain(), box.relativeTo(cellsOf(donor))),
                  _ -> new Endpoint.Part(interpolator.orElseThrow().donors(share), box)));
    }
  }

  private void linkStart(int overlap) {
    BlockBox piece = groups.spec(overlap).box();
    for (int owner : groups.owners(piece)) {
      Box box = cellsOf(owner).intersection(piece.cells());
      Function<LocalSubdomain, Endpoint> cells =
          local -> new Endpoint.Cells(local.subdomain(), box.relativeTo(cellsOf(local.number())));
      link(Transfer.Kind.START, owner, overlap, variables * box.cells(), cells, cells);
      for (BoundaryFaces surface : mesh.surfaces(new BlockBox(piece.block(), box))) {
        if (surface.condition() instanceof BoundaryCondition.Outflow) {
          Function<LocalSubdomain, Endpoint> memory =
              local ->
                  new Endpoint.BoundaryState(
                      local.subdomain(),
                      surface.side(),
                      surface.cells().relativeTo(cellsOf(local.number())));
          link(
              Transfer.Kind.START,
              owner,
              overlap,
              Boundaries.STATE_PER_FACE * surface.cells().cells(),
              memory,
              memory);
        }
      }
    }
  }

  private void linkFluxes() {
    if (groups.count() == 1) {
      // Whole seams, so that the result does not depend on the cut.
      for (FaceConnection seam : mesh.seams()) {
        FaceConnection connection = seam.fromCoarser();
        groups.owners(connection.own()).forEach(taker -> linkFlux(connection, taker, false));
      }
    }
    for (SubdomainInterface contact : groups.contacts()) {
      SubdomainSpec own = groups.spec(contact.own());
      SubdomainSpec other = groups.spec(contact.other());
      if (own.group() != other.group() || !contact.connection().matches()) {
        boolean takes =
            own.level() == other.level()
                ? contact.connection().fromCoarser().side() == contact.connection().side()
                : own.level() < other.level();
        SubdomainInterface taking = takes ? contact : contact.reversed();
        linkFlux(taking.connection(), taking.own(), own.group() != other.group());
      }
    }
  }

  private void linkFlux(FaceConnection connection, int taker, boolean overTime) {
    BlockBox piece = groups.spec(taker).box();
    if (connection.within(piece.cells()).isEmpty()) {
      return;
    }
    Optional<FluxCorrection> correction =
        Optional.ofNullable(locals.get(taker))
            .map(
                local ->
                    new FluxCorrection(
                        mesh,
                        connection,
                        piece,
                        local.subdomain(),
                        local.flux(connection.side(), overTime)));
    correction.ifPresent(
        overTime ? own -> local(taker).fluxRegister().add(own) : own -> local(taker).add(own));
    BlockBox givers = FluxCorrection.givers(connection, piece);
    for (int giver : groups.owners(givers)) {
      Box box = cellsOf(giver).intersection(givers.cells());
      link(
          Transfer.Kind.FLUX,
          giver,
          taker,
          variables * box.cells(),
          local ->
              new Endpoint.Part(
                  local.flux(connection.side().opposite(), overTime),
                  box.relativeTo(cellsOf(giver))),
          _ -> new Endpoint.Part(correction.orElseThrow().theirs(), box));
    }
  }
}
