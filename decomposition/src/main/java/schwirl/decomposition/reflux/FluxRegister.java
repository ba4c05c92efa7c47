package schwirl.decomposition.reflux;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import schwirl.decomposition.halo.PackedBox;
import schwirl.decomposition.waveform.WaveformTransfer;
import schwirl.solver.grid.Side;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.ImplicitStage;
import schwirl.solver.time.RungeKutta;
import schwirl.solver.time.Slot;

/**
 * What has crossed a subdomain's borders with other groups since the window began, and what its own
 * cells have been paid towards the difference.
 */
public final class FluxRegister {
  /** One side's flux, and its integral over time after each stage of the step in hand. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record FluxIntegral(Side side, PackedBox flux, PackedBox total, double[][] stages) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record PendingCorrection(
      FluxCorrection correction, double[] paid, List<WaveformTransfer> waveforms) {}

  private final Subdomain subdomain;
  private final double[] weights;
  private final boolean implicit;

  /** The time that steps have covered since the window began. */
  private final double[] elapsed = new double[1];

  private final Map<Side, PackedBox> totals = new EnumMap<>(Side.class);
  private final List<FluxIntegral> integrals = new ArrayList<>();
  private final List<PendingCorrection> pendingCorrections = new ArrayList<>();

  /** The totals and the payments, and their copies for going back. */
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
  public PackedBox total(Side side, PackedBox flux) {
    return totals.computeIfAbsent(
        side,
        _ -> {
          PackedBox total = new PackedBox(flux.box(), flux.variables());
          integrals.add(
              new FluxIntegral(
                  side, flux, total, new double[weights.length][total.values().length]));
          keep(total.values());
          if (implicit) {
            subdomain
                .interfaceFluxes()
                .carried()
                .putIfAbsent(side, new double[total.values().length]);
          }
          return total;
        });
  }

  private void keep(double[] book) {
    arrays.add(book);
    saved.add(book.clone());
  }

  public void add(FluxCorrection correction) {
    pendingCorrections.add(
        new PendingCorrection(correction, correction.newBuffer(), new ArrayList<>()));
    keep(pendingCorrections.getLast().paid);
  }

  /** Takes a feed that brings the other side's totals to one of the corrections. */
  public void subscribe(WaveformTransfer waveform, PackedBox theirs) {
    pendingCorrections.stream()
        .filter(pending -> pending.correction.theirs().equals(theirs))
        .forEach(pending -> pending.waveforms.add(waveform));
  }

  /** Books the fluxes of the sweep just done. A stage that is redone is booked anew. */
  public void accumulate(int stage, double step) {
    for (int t = 0; t < integrals.size(); t++) {
      FluxIntegral integral = integrals.get(t);
      double[] before = stage == 0 ? integral.total.values() : integral.stages[stage - 1];
      double[] flux = integral.flux.values();
      double[] after = integral.stages[stage];
      double span = weights[stage] * step;
      for (int n = 0; n < after.length; n++) {
        after[n] = before[n] + span * flux[n];
      }
    }
  }

  /** Books the fluxes of a system just solved, in the same combination as it takes the states. */
  public void accumulate(ImplicitStage stage, double step) {
    double carry = stage.fromPrevious() ? -stage.carry() : stage.carry();
    for (FluxIntegral integral : integrals) {
      double[] carried = requireNonNull(subdomain.interfaceFluxes().carried().get(integral.side));
      for (int n = 0; n < carried.length; n++) {
        carried[n] =
            (carry == 0 ? 0 : carry * carried[n])
                + stage.share() * step * integral.flux.values()[n];
        integral.stages[0][n] = integral.total.values()[n] + carried[n];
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
   * Pays the current state what the neighbours' totals at this time say that it is owed.
   *
   * @param settled whether those totals are final. If not, only seams are paid: their two fluxes
   *     differ by enough to matter before the window ends, and elsewhere it would slow the
   *     iteration
   * @return the largest rate of the cells paid; infinite if one is not physical
   */
  public double reflux(double time, boolean settled) {
    if (implicit) {
      return settled ? refluxDeeply(time) : 0;
    }
    List<FluxCorrection> paid = new ArrayList<>();
    for (PendingCorrection pending : pendingCorrections) {
      if (settled
          || (pending.correction.atSeam()
              && pending.waveforms.stream().allMatch(WaveformTransfer::swept))) {
        pending.waveforms.forEach(waveform -> waveform.deliver(Slot.CURRENT, time));
        pending.correction.apply(subdomain.cells(Slot.CURRENT).raw(), 1, pending.paid);
        paid.add(pending.correction);
      }
    }
    if (paid.isEmpty()) {
      return 0;
    }
    paid.forEach(correction -> correction.mergeUnphysical(subdomain.cells(Slot.CURRENT).raw()));
    subdomain.fillBoundaries(Slot.CURRENT, time);
    return paid.stream()
        .mapToDouble(correction -> subdomain.inverseDt(Slot.CURRENT, correction.cells()))
        .max()
        .orElseThrow();
  }

  /**
   * Implicit steps carry a difference over many cells, so one cell cannot bear its payment. The
   * state before the last step is paid too, or BDF2 would take the payment for a trend.
   */
  private double refluxDeeply(double time) {
    double[] depths =
        pendingCorrections.stream()
            .mapToDouble(
                pending ->
                    subdomain.inverseDt(Slot.CURRENT, pending.correction.cells()) * elapsed[0])
            .toArray();
    for (int d = 0; d < depths.length; d++) {
      pendingCorrections.get(d).waveforms.forEach(waveform -> waveform.deliver(Slot.CURRENT, time));
      pendingCorrections
          .get(d)
          .correction
          .spread(
              depths[d],
              List.of(
                  subdomain.cells(Slot.CURRENT).raw(),
                  subdomain.cells(subdomain.previous()).raw()));
    }
    subdomain.fillBoundaries(Slot.CURRENT, time);
    return pendingCorrections.isEmpty() ? 0 : subdomain.inverseDt();
  }

  /** Starts a window. */
  public void clear() {
    arrays.forEach(book -> Arrays.fill(book, 0));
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
