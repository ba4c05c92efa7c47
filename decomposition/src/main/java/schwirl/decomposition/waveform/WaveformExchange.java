package schwirl.decomposition.waveform;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import schwirl.decomposition.halo.MessageBatch;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.Slot;
import schwirl.solver.time.StepHistory;

/**
 * Waveforms that are exchanged together, in one message for each pair of ranks. Methods that take a
 * subdomain's number may run on any thread.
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
  private final Map<Integer, Subdomain> subdomains;

  /** The first subdomain of each of this rank's groups. */
  private final Map<Integer, Subdomain> leaders = new HashMap<>();

  /**
   * Takes this rank's subdomains in the order of their numbers, and waveforms that no other
   * exchange has.
   */
  public WaveformExchange(
      Communicator communicator,
      LockstepGroups groups,
      Map<Integer, Subdomain> subdomains,
      List<WaveformTransfer> waveforms) {
    this.groups = groups;
    this.subdomains = subdomains;
    this.waveforms = waveforms;
    subdomains.forEach(
        (number, subdomain) -> leaders.putIfAbsent(groups.spec(number).group(), subdomain));
    messages =
        new MessageBatch(
            communicator, waveforms.stream().map(WaveformTransfer::transfer).toList(), waveforms);
    byDonor =
        waveforms.stream().collect(Collectors.groupingBy(waveform -> waveform.transfer().donor()));
    starts =
        waveforms.stream()
            .filter(WaveformExchange::isStart)
            .collect(Collectors.groupingBy(waveform -> waveform.transfer().receiver()));
  }

  private static boolean isStart(WaveformTransfer waveform) {
    return waveform.transfer().startsOverlap();
  }

  private List<WaveformTransfer> from(int number) {
    return byDonor.getOrDefault(number, List.of());
  }

  private Subdomain subdomain(int number) {
    return requireNonNull(subdomains.get(number));
  }

  /** Starts a subdomain's drafts from its current state. */
  public void open(int number, double time) {
    from(number).forEach(waveform -> waveform.open(subdomain(number), time));
  }

  /** Takes its drafts back to their start, for a sweep in steps of this length. */
  public void rewind(int number, double step) {
    from(number).forEach(waveform -> waveform.rewind(step));
  }

  /** Adds its current state to its drafts. */
  public void record(int number) {
    for (WaveformTransfer waveform : from(number)) {
      if (!isStart(waveform)) {
        waveform.record();
      }
    }
  }

  /**
   * Adds the solution of the inner stage of BDF2's starting step to its drafts. Ghosts that were
   * interpolated there would give the two sides of an interface different fluxes, and at a long
   * step refluxing those would set off sound.
   */
  public void recordStage(int number, double share) {
    ghostsFrom(number).forEach(waveform -> waveform.recordStage(share));
  }

  /**
   * The relative L2 difference of its drafts from what it published, for each group that reads
   * them. Each is a mean over the longest interface, so that a corner weighs as its few cells do.
   */
  public void compare(int number, ChangeVisitor visitor) {
    Map<Integer, double[]> sums = new TreeMap<>();
    for (WaveformTransfer waveform : from(number)) {
      if (waveform.transfer().carriesGhosts()) {
        waveform.addChange(
            subdomain(number).gas(),
            sums.computeIfAbsent(
                groups.spec(waveform.transfer().receiver()).group(), _ -> new double[2]));
      }
    }
    double longest = sums.values().stream().mapToDouble(sum -> sum[1]).max().orElse(0);
    sums.forEach((group, sum) -> visitor.visit(group, Math.sqrt(sum[0] / longest)));
  }

  /** The waveforms that a subdomain gives to ghosts. */
  List<WaveformTransfer> ghostsFrom(int number) {
    return from(number).stream().filter(waveform -> waveform.transfer().carriesGhosts()).toList();
  }

  /** Puts its drafts in place of what it published. No receiver may be at work meanwhile. */
  public void publish(int number) {
    from(number).forEach(WaveformTransfer::publish);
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
  public void load(int number, double time) {
    List<WaveformTransfer> own = starts.getOrDefault(number, List.of());
    own.forEach(waveform -> waveform.deliver(Slot.CURRENT, time));
    if (!own.isEmpty()) {
      Subdomain overlap = subdomain(number);
      overlap.fillBoundaries(Slot.CURRENT, time);
      if (overlap.timeScheme() instanceof Bdf2) {
        // Its past must suit its group's steps, which need not be its owners'.
        StepHistory steps = requireNonNull(leaders.get(groups.spec(number).group())).history();
        own.forEach(waveform -> waveform.deliver(overlap.previous(), time - steps.last()));
        if (own.getFirst().isCurved()) {
          overlap.setHistory(steps);
          double earlier = time - steps.last() - steps.earlier();
          own.forEach(waveform -> waveform.deliver(Bdf2.EARLIER, earlier));
        } else {
          overlap.setLastStep(steps.last());
        }
      }
    }
  }
}
