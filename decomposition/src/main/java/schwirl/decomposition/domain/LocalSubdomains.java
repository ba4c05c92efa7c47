package schwirl.decomposition.domain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.halo.Endpoint;
import schwirl.decomposition.halo.HaloExchange;
import schwirl.decomposition.halo.Payload;
import schwirl.decomposition.halo.Transfer;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.partition.SubdomainSpec;
import schwirl.decomposition.waveform.WaveformExchange;
import schwirl.decomposition.waveform.WaveformTransfer;
import schwirl.solver.Scheme;
import schwirl.solver.boundary.Boundaries;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.reconstruction.Limiter;
import schwirl.solver.reconstruction.ReconstructionScheme;
import schwirl.solver.subdomain.Subdomain;

/**
 * This rank's subdomains, joined as a {@link Connectivity} says. It makes the exchanges that a
 * coupling needs.
 */
public final class LocalSubdomains {
  private final LockstepGroups groups;
  private final Communicator communicator;
  private final VariableLayout layout;
  private final Map<Integer, LocalSubdomain> locals = new TreeMap<>();

  /** The transfers within each group, and those between groups. */
  private final Map<Integer, List<Transfer>> within = new TreeMap<>();

  private final List<Transfer> between = new ArrayList<>();
  private final List<WaveformTransfer> waveforms = new ArrayList<>();

  /**
   * Allocates the buffers.
   *
   * @param subdomains gives the subdomain that has a number
   * @param windowed whether groups exchange waveforms over time, and not single states
   */
  LocalSubdomains(
      Domain domain,
      Connectivity connectivity,
      IntFunction<Subdomain> subdomains,
      boolean windowed) {
    groups = connectivity.groups();
    communicator = domain.communicator();
    layout = domain.layout();
    Scheme scheme = domain.scheme();
    boolean limited =
        scheme.limiter() != Limiter.NONE || scheme.reconstruction() != ReconstructionScheme.MUSCL;
    for (Connectivity.Needs needs : connectivity.needs()) {
      locals.put(
          needs.number(),
          new LocalSubdomain(
              domain.mesh(), connectivity, needs, subdomains.apply(needs.number()), limited));
    }
    for (Connectivity.Route route : connectivity.routes()) {
      Transfer transfer = transferOf(route);
      int group = groups.spec(route.donor()).group();
      // A Robin edge is compared with its last iterate, even where that is its own group's.
      if (route.kind() != Transfer.Kind.EDGE && group == groups.spec(route.receiver()).group()) {
        within.computeIfAbsent(group, _ -> new ArrayList<>()).add(transfer);
      } else if (windowed) {
        waveforms.add(
            new WaveformTransfer(
                transfer, layout.count(), limited, scheme.integrator().implicit()));
        Optional.ofNullable(locals.get(route.receiver()))
            .ifPresent(local -> local.receive(waveforms.getLast()));
      } else {
        between.add(transfer);
      }
    }
  }

  private Transfer transferOf(Connectivity.Route route) {
    int each =
        route.kind() == Transfer.Kind.BOUNDARY_STATE ? Boundaries.STATE_PER_FACE : layout.count();
    return new Transfer(
        route.kind(),
        route.donor(),
        route.receiver(),
        groups.spec(route.source() == null ? route.donor() : route.receiver()).rank(),
        Math.toIntExact(each * route.cells()),
        endpoint(route.donor(), route.source()),
        endpoint(route.receiver(), route.target()));
  }

  private @Nullable Endpoint endpoint(int number, @Nullable Site site) {
    return site == null ? null : requireNonNull(locals.get(number)).endpointAt(site);
  }

  public LockstepGroups groups() {
    return groups;
  }

  /** The exchanges within all groups of a level. */
  public StageExchange ofLevel(int level) {
    return stageExchange(
        locals.values().stream().filter(local -> local.spec().level() == level).toList(),
        within.entrySet().stream()
            .filter(group -> groups.levelOf(group.getKey()) == level)
            .flatMap(group -> group.getValue().stream())
            .toList());
  }

  /** One for each of this rank's groups that is a single subdomain, with its overlap. */
  public List<StageExchange> ofEachSingleGroup() {
    return locals.values().stream()
        .filter(local -> groups.members(local.spec().group()) == 1)
        .collect(
            Collectors.groupingBy(local -> local.spec().group(), TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            group ->
                stageExchange(group.getValue(), within.getOrDefault(group.getKey(), List.of())))
        .toList();
  }

  /** For any group, of which this rank may hold a part or nothing. */
  public StageExchange ofGroup(int group) {
    return stageExchange(
        locals.values().stream().filter(local -> local.spec().group() == group).toList(),
        within.getOrDefault(group, List.of()));
  }

  private StageExchange stageExchange(List<LocalSubdomain> members, List<Transfer> transfers) {
    return new StageExchange(
        members,
        exchange(members, transfers, Transfer::carriesGhosts),
        exchange(members, transfers, transfer -> transfer.kind() == Transfer.Kind.PROVISIONAL),
        exchange(members, transfers, transfer -> transfer.kind() == Transfer.Kind.FLUX));
  }

  private HaloExchange exchange(
      Collection<LocalSubdomain> receivers, List<Transfer> transfers, Predicate<Transfer> wanted) {
    return new HaloExchange(
        communicator,
        layout,
        receivers.stream().map(LocalSubdomain::number).toList(),
        transfers.stream().filter(wanted).toList());
  }

  /**
   * Gives each group its overlap from the owners at once, and {@code withGhosts} the ghosts around
   * that too. Its calls are collective.
   */
  public Consumer<Payload> overlapExchange(boolean withGhosts) {
    HaloExchange exchange =
        exchange(
            locals.values(),
            between,
            transfer -> transfer.startsOverlap() || (withGhosts && transfer.carriesGhosts()));
    return what ->
        exchange.run(
            what,
            action -> IntStream.range(0, locals.size()).forEach(action),
            HaloExchange.NOTHING,
            HaloExchange.NOTHING);
  }

  /**
   * The waveforms between groups whose donor and receiver pass a test. No other exchange may take
   * them.
   */
  public WaveformExchange waveformExchange(BiPredicate<SubdomainSpec, SubdomainSpec> test) {
    Map<Integer, Subdomain> subdomains = new TreeMap<>();
    locals.forEach((number, local) -> subdomains.put(number, local.subdomain()));
    return new WaveformExchange(
        communicator,
        groups,
        subdomains,
        waveforms.stream()
            .filter(
                waveform ->
                    test.test(
                        groups.spec(waveform.transfer().donor()),
                        groups.spec(waveform.transfer().receiver())))
            .toList());
  }
}
