package schwirl.decomposition.reflux;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import schwirl.decomposition.halo.PackedBox;
import schwirl.decomposition.waveform.WaveformTransfer;
import schwirl.solver.grid.Side;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.ImplicitStage;
import schwirl.solver.time.RungeKutta;
import schwirl.solver.time.Slot;

/**
 * A flux register (Berger and Colella 1989). It integrates the flux through each interface with
 * another lockstep group over a window of time. Refluxing adds the difference from the neighbour's
 * integral to the cells at the interface, so that nothing is lost there.
 *
 * <p>At a seam the two fluxes differ however short the step is, so to correct them only after a
 * step would be a splitting of first order in time. Where the group has a copy of the other side,
 * each stage therefore <em>anticipates</em> the correction with that copy's flux, and refluxing
 * adds only the rest.
 */
public final class FluxRegister {
  /**
   * A flux on one side, and its integral over time after each stage of the step in hand.
   *
   * @param offset of its part in the side's {@link InterfaceFluxes#carried} numbers
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record FluxIntegral(
      Side side, PackedBox flux, PackedBox total, double[][] stages, int offset) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record PendingCorrection(
      FluxCorrection correction, double[] applied, List<WaveformTransfer> waveforms) {}

  private final Subdomain subdomain;
  private final double[] weights;
  private final boolean implicit;

  /** The time that steps have covered since the window began. */
  private final double[] elapsed = new double[1];

  private final Map<Side, PackedBox> bySide = new EnumMap<>(Side.class);
  private final List<FluxIntegral> integrals = new ArrayList<>();
  private final List<FluxIntegral> ofCopies = new ArrayList<>();
  private final List<PendingCorrection> pendingCorrections = new ArrayList<>();
  private final List<PendingCorrection> deferredCorrections = new ArrayList<>();

  /** The integrals and the corrections applied so far, and their saved copies. */
  private final List<double[]> arrays = new ArrayList<>();

  private final List<double[]> saved = new ArrayList<>();

  public FluxRegister(Subdomain subdomain) {
    this.subdomain = subdomain;
    weights =
        subdomain.timeScheme() instanceof RungeKutta explicit
            ? explicit.weights()
            : new double[] {1};
    implicit = subdomain.timeScheme() instanceof Bdf2;
    keep(elapsed);
  }

  /** The integral over time of the flux on a side. */
  public PackedBox integral(Side side, PackedBox flux) {
    return bySide.computeIfAbsent(side, _ -> integrate(side, flux).total);
  }

  private FluxIntegral integrate(Side side, PackedBox flux) {
    int size = flux.values().length;
    int offset =
        integrals.stream()
            .mapToInt(other -> other.side == side ? other.flux.values().length : 0)
            .sum();
    PackedBox total = new PackedBox(flux.box(), flux.variables());
    integrals.add(new FluxIntegral(side, flux, total, new double[weights.length][size], offset));
    keep(total.values());
    if (implicit) {
      // A checkpoint may have brought all of these numbers, or only the first integral's.
      Map<Side, double[]> carried = subdomain.interfaceFluxes().carried();
      double[] stored = carried.getOrDefault(side, new double[0]);
      carried.put(side, Arrays.copyOf(stored, Math.max(stored.length, offset + size)));
    }
    return integrals.getLast();
  }

  /** Tells it that each stage anticipates the correction that was added last. */
  public void anticipateLast(FluxCorrection atEachStage) {
    // The own flux once more, since a run that wrote the checkpoint may have anticipated nothing.
    PackedBox own = integrate(atEachStage.side(), atEachStage.ownFlux()).total;
    ofCopies.add(integrate(atEachStage.side(), atEachStage.neighbourFlux()));
    pendingCorrections.getLast().correction.leaveOut(own, ofCopies.getLast().total);
  }

  private void keep(double[] array) {
    arrays.add(array);
    saved.add(array.clone());
  }

  public void add(FluxCorrection correction) {
    pendingCorrections.add(
        new PendingCorrection(correction, correction.newBuffer(), new ArrayList<>()));
    keep(pendingCorrections.getLast().applied);
  }

  /** Adds a correction that waits for {@link #refluxDeferred}. */
  public void defer(FluxCorrection correction) {
    deferredCorrections.add(new PendingCorrection(correction, new double[0], new ArrayList<>()));
  }

  /** As {@link #reflux}, at the end of a window, by the integrals of an implicit region. */
  public double refluxDeferred(double time) {
    return deferredCorrections.isEmpty() ? 0 : refluxImplicit(deferredCorrections, time);
  }

  /** Takes a waveform that brings the neighbour's integral to one of the corrections. */
  public void subscribe(WaveformTransfer waveform, PackedBox neighbourFlux) {
    Stream.concat(pendingCorrections.stream(), deferredCorrections.stream())
        .filter(pending -> pending.correction.neighbourFlux().equals(neighbourFlux))
        .forEach(pending -> pending.waveforms.add(waveform));
  }

  /** Adds the fluxes of the last sweep. If a stage is redone, its part is replaced. */
  public void accumulate(int stage, double dt) {
    accumulate(integrals, stage, dt);
  }

  /** The same for the copies' fluxes, which come after the sweep. */
  public void accumulateAnticipated(int stage, double dt) {
    accumulate(ofCopies, stage, dt);
  }

  private void accumulate(List<FluxIntegral> some, int stage, double dt) {
    for (int t = 0; t < some.size(); t++) {
      FluxIntegral integral = some.get(t);
      double[] before = stage == 0 ? integral.total.values() : integral.stages[stage - 1];
      double[] flux = integral.flux.values();
      double[] after = integral.stages[stage];
      double span = weights[stage] * dt;
      for (int n = 0; n < after.length; n++) {
        after[n] = before[n] + span * flux[n];
      }
    }
  }

  /** Adds the fluxes of an implicit stage, in the combination in which BDF2 takes the states. */
  public void accumulate(ImplicitStage stage, double dt) {
    double carry = stage.fromPrevious() ? -stage.carry() : stage.carry();
    for (FluxIntegral integral : integrals) {
      double[] carried = requireNonNull(subdomain.interfaceFluxes().carried().get(integral.side));
      for (int n = 0, at = integral.offset; n < integral.flux.values().length; n++, at++) {
        carried[at] =
            (carry == 0 ? 0 : carry * carried[at]) + stage.gamma() * dt * integral.flux.values()[n];
        integral.stages[0][n] = integral.total.values()[n] + carried[at];
      }
    }
  }

  public void acceptStep() {
    elapsed[0] += subdomain.lastStep();
    for (int t = 0; t < integrals.size(); t++) {
      double[] total = integrals.get(t).total.values();
      System.arraycopy(integrals.get(t).stages[weights.length - 1], 0, total, 0, total.length);
    }
  }

  /**
   * Corrects the current state by the neighbours' integrals up to this time.
   *
   * @param complete whether those integrals are final. If not, only seams that no stage anticipates
   *     are corrected: their two fluxes differ by enough to matter before the window ends, and
   *     elsewhere it would slow the iteration
   * @return the largest inverse step of the corrected cells; infinite if one is not physical
   */
  public double reflux(double time, boolean complete) {
    if (implicit) {
      return complete ? refluxImplicit(pendingCorrections, time) : 0;
    }
    List<FluxCorrection> corrected = new ArrayList<>();
    for (PendingCorrection pending : pendingCorrections) {
      if (complete
          || (pending.correction.isLarge()
              && pending.waveforms.stream().allMatch(WaveformTransfer::hasSteps))) {
        pending.waveforms.forEach(waveform -> waveform.deliver(Slot.CURRENT, time));
        pending.correction.apply(subdomain.cells(Slot.CURRENT).raw(), 1, pending.applied);
        corrected.add(pending.correction);
      }
    }
    if (corrected.isEmpty()) {
      return 0;
    }
    corrected.forEach(
        correction -> correction.mergeUnphysical(subdomain.cells(Slot.CURRENT).raw()));
    subdomain.fillBoundaries(Slot.CURRENT, time);
    return corrected.stream()
        .mapToDouble(correction -> subdomain.inverseDt(Slot.CURRENT, correction.cells()))
        .max()
        .orElseThrow();
  }

  /**
   * Implicit steps carry a difference over many cells, so the correction is spread as deep. The
   * earlier states are corrected too, or BDF2 would take the correction for a trend.
   */
  private double refluxImplicit(List<PendingCorrection> corrections, double time) {
    double[] depths =
        corrections.stream()
            .mapToDouble(
                pending ->
                    subdomain.inverseDt(Slot.CURRENT, pending.correction.cells()) * elapsed[0])
            .toArray();
    List<double[]> states =
        Stream.of(Slot.CURRENT, subdomain.previous(), Bdf2.EARLIER)
            .limit(implicit ? 3 : 2)
            .map(slot -> subdomain.cells(slot).raw())
            .toList();
    for (int d = 0; d < depths.length; d++) {
      corrections.get(d).waveforms.forEach(waveform -> waveform.deliver(Slot.CURRENT, time));
      corrections.get(d).correction.spread(depths[d], states);
    }
    subdomain.fillBoundaries(Slot.CURRENT, time);
    return corrections.isEmpty() ? 0 : subdomain.inverseDt();
  }

  /** Starts a window. */
  public void clear() {
    arrays.forEach(array -> Arrays.fill(array, 0));
  }

  public void save() {
    copy(arrays, saved);
  }

  public void restore() {
    copy(saved, arrays);
  }

  private static void copy(List<double[]> from, List<double[]> to) {
    for (int n = 0; n < from.size(); n++) {
      System.arraycopy(from.get(n), 0, to.get(n), 0, from.get(n).length);
    }
  }
}
