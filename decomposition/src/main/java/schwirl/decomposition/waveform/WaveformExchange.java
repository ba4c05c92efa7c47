package schwirl.decomposition.waveform;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import schwirl.decomposition.domain.Connectivity;
import schwirl.decomposition.domain.LocalSubdomain;
import schwirl.decomposition.halo.Endpoint;
import schwirl.decomposition.halo.MessageBatch;
import schwirl.decomposition.halo.Transfer;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.partition.SubdomainSpec;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.subdomain.Subdomain;

/**
 * Waveforms that are exchanged together, in one message for each pair of ranks. Methods that take a
 * subdomain may run on any thread.
 */
public final class WaveformExchange {
  /** Takes how much the waveforms from a subdomain to a group have changed. */
  @FunctionalInterface
  public interface ChangeVisitor {
    void visit(int group, double change);
  }

  private final LockstepGroups groups;
  private final List<WaveformTransfer> waveforms;
  private final Map<Integer, List<WaveformTransfer>> byDonor;
  private final Map<Integer, List<WaveformTransfer>> starts;
  private final MessageBatch messages;
  private final boolean implicit;

  /** The first subdomain of each of this rank's groups. */
  private final Map<Integer, Subdomain> leaders = new HashMap<>();

  /** Takes the links between groups whose donor and receiver pass a test. No other channel may. */
  public WaveformExchange(
      Connectivity connectivity, BiPredicate<SubdomainSpec, SubdomainSpec> test) {
    groups = connectivity.groups();
    implicit = connectivity.implicit();
    connectivity
        .locals()
        .forEach(local -> leaders.putIfAbsent(local.spec().group(), local.subdomain()));
    List<Transfer> transfers = connectivity.between(test);
    int variables = VariableLayout.count(connectivity.mesh().dimension());
    waveforms =
        transfers.stream()
            .map(transfer -> new WaveformTransfer(transfer, variables, connectivity.limited()))
            .toList();
    messages = new MessageBatch(connectivity.communicator(), groups, transfers, waveforms);
    byDonor =
        waveforms.stream().collect(Collectors.groupingBy(waveform -> waveform.transfer().donor()));
    starts =
        waveforms.stream()
            .filter(WaveformExchange::isStart)
            .collect(Collectors.groupingBy(waveform -> waveform.transfer().receiver()));
    for (WaveformTransfer waveform : waveforms) {
      Transfer transfer = waveform.transfer();
      if (transfer.carriesGhosts() && transfer.target() != null) {
        connectivity.local(transfer.receiver()).add(waveform);
      } else if (transfer.kind() == Transfer.Kind.FLUX
          && transfer.target() instanceof Endpoint.Part part) {
        connectivity.local(transfer.receiver()).fluxRegister().subscribe(waveform, part.slab());
      }
    }
  }

  private static boolean isStart(WaveformTransfer waveform) {
    return waveform.transfer().kind() == Transfer.Kind.START;
  }

  private List<WaveformTransfer> from(LocalSubdomain local) {
    return byDonor.getOrDefault(local.number(), List.of());
  }

  /** Starts a subdomain's drafts from its current state. */
  public void open(LocalSubdomain local, double time) {
    from(local).forEach(waveform -> waveform.open(local.subdomain(), time));
  }

  /** Takes its drafts back to their start, for a sweep in steps of this length. */
  public void rewind(LocalSubdomain local, double step) {
    from(local).forEach(waveform -> waveform.rewind(step));
  }

  /** Adds its current state to its drafts. */
  public void record(LocalSubdomain local) {
    for (WaveformTransfer waveform : from(local)) {
      if (!isStart(waveform)) {
        waveform.record();
      }
    }
  }

  /**
   * The relative L2 difference of its drafts from what it published, for each group that reads
   * them. Each is a mean over the longest interface, so that a corner weighs as its few cells do.
   */
  public void compare(LocalSubdomain local, ChangeVisitor visitor) {
    Map<Integer, double[]> sums = new TreeMap<>();
    for (WaveformTransfer waveform : from(local)) {
      if (waveform.transfer().carriesGhosts()) {
        waveform.addChange(
            local.subdomain().gas(),
            sums.computeIfAbsent(
                groups.spec(waveform.transfer().receiver()).group(), _ -> new double[2]));
      }
    }
    double longest = sums.values().stream().mapToDouble(sum -> sum[1]).max().orElse(0);
    sums.forEach((group, sum) -> visitor.visit(group, Math.sqrt(sum[0] / longest)));
  }

  /** Puts its drafts in place of what it published. No receiver may be at work meanwhile. */
  public void publish(LocalSubdomain local) {
    from(local).forEach(WaveformTransfer::publish);
  }

  /**
   * Starts to send what has been published to other ranks.
   *
   * @param steps for each group, those in its waveforms; negative if it has published nothing new
   */
  public void post(IntUnaryOperator steps) {
    for (WaveformTransfer waveform : waveforms) {
      int count = steps.applyAsInt(groups.spec(waveform.transfer().donor()).group());
      waveform.expect(isStart(waveform) && count > 0 ? -1 : count);
    }
    messages.post();
  }

  public void await() {
    messages.await();
  }

  /** Gives an overlap the state that its owners published at this time. */
  public void load(LocalSubdomain local, double time) {
    List<WaveformTransfer> own = starts.getOrDefault(local.number(), List.of());
    own.forEach(waveform -> waveform.deliver(0, time));
    if (!own.isEmpty()) {
      Subdomain overlap = local.subdomain();
      overlap.fillBoundaries(0, time);
      if (implicit) {
        // Its past must suit its group's steps, which need not be its owners'.
        overlap.setLastStep(requireNonNull(leaders.get(local.spec().group())).lastStep());
        own.forEach(waveform -> waveform.deliver(overlap.previous(), time - overlap.lastStep()));
      }
    }
  }
}
