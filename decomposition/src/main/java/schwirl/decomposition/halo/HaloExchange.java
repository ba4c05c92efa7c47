package schwirl.decomposition.halo;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import schwirl.decomposition.domain.Connectivity;
import schwirl.decomposition.domain.LocalSubdomain;
import schwirl.solver.grid.Box;

/**
 * The exchanges that the groups of one level make at each stage. Its subdomains are this rank's,
 * and are numbered from 0 here.
 *
 * <p>An exchange of ghosts is {@link #post}, {@link #copyLocal} for each subdomain, {@link #await},
 * and then {@link #copyRemote} for each. The copies may run on any thread.
 */
public final class HaloExchange {
  /** In place of a slot: the one plane of first-order flags. */
  public static final int FLAGS = -1;

  private final List<LocalSubdomain> locals;
  private final CopyPlan ghosts;
  private final CopyPlan fluxes;
  private final boolean corrects;

  public HaloExchange(Connectivity connectivity, int level) {
    this(
        connectivity,
        connectivity.locals().stream()
            .filter(subdomain -> subdomain.spec().level() == level)
            .toList(),
        connectivity.within().entrySet().stream()
            .filter(group -> connectivity.groups().levelOf(group.getKey()) == level)
            .flatMap(group -> group.getValue().stream())
            .toList());
  }

  /** One for each of this rank's groups, none of which may reach to another rank. */
  public static List<HaloExchange> ofEachGroup(Connectivity connectivity) {
    Map<Integer, List<Transfer>> within = connectivity.within();
    return connectivity.locals().stream()
        .collect(
            Collectors.groupingBy(
                subdomain -> subdomain.spec().group(), TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            group ->
                new HaloExchange(
                    connectivity, group.getValue(), within.getOrDefault(group.getKey(), List.of())))
        .toList();
  }

  private HaloExchange(
      Connectivity connectivity, List<LocalSubdomain> locals, List<Transfer> within) {
    this.locals = locals;
    ghosts =
        new CopyPlan(
            connectivity, locals, within.stream().filter(Transfer::carriesGhosts).toList());
    List<Transfer> corrections =
        within.stream().filter(transfer -> transfer.kind() == Transfer.Kind.FLUX).toList();
    fluxes = new CopyPlan(connectivity, locals, corrections);
    corrects = !corrections.isEmpty();
  }

  public List<LocalSubdomain> locals() {
    return locals;
  }

  /** Whether any ghost of this rank comes from another. */
  public boolean awaitsMessages() {
    return ghosts.awaitsMessages();
  }

  /** Whether any ghost of a subdomain comes from another rank. */
  public boolean waits(int subdomain) {
    return !ghosts.remoteLinks(subdomain).isEmpty();
  }

  /** The ghosts of a subdomain that are copied from other ranks. */
  public List<Box> remoteGhosts(int subdomain) {
    return ghosts.remoteLinks(subdomain).stream()
        .flatMap(
            transfer ->
                transfer.target() instanceof Endpoint.Cells cells
                    ? Stream.of(cells.box())
                    : Stream.empty())
        .toList();
  }

  /** Starts the messages of an exchange. */
  public void post(int slot) {
    ghosts.post(slot);
  }

  public void copyLocal(int subdomain) {
    ghosts.copyLocal(subdomain);
  }

  public void await() {
    ghosts.await();
  }

  public void copyRemote(int subdomain) {
    ghosts.copyRemote(subdomain);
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
  public void copyFluxes(int subdomain) {
    fluxes.copyLocal(subdomain);
    fluxes.copyRemote(subdomain);
  }
}
