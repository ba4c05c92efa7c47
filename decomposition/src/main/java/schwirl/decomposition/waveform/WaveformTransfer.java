package schwirl.decomposition.waveform;

import static java.util.Objects.requireNonNull;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;
import static schwirl.solver.physics.VariableLayout.PRESSURE;

import java.util.Arrays;
import schwirl.decomposition.halo.Endpoint;
import schwirl.decomposition.halo.MessageBatch;
import schwirl.decomposition.halo.Payload;
import schwirl.decomposition.halo.Transfer;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.Unphysical;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.Slot;
import schwirl.solver.time.StepHistory;

/**
 * A transfer that carries a waveform. The donor writes a draft, which the receiver sees once it is
 * published.
 */
public final class WaveformTransfer implements MessageBatch.Part {
  private final Transfer transfer;
  private final int variables;
  private final boolean limited;
  private final boolean curved;
  private final Waveform draft;
  private final Waveform published;

  /** One for each end, as they may be on different threads. */
  private final double[] delivered;

  private final double[] compared;

  /** The steps of the waveform in the coming exchange; negative if it is not sent. */
  private int coming;

  /** With {@code curved}, it is extrapolated from three states where the donor trusts those. */
  public WaveformTransfer(Transfer transfer, int variables, boolean limited, boolean curved) {
    this.transfer = transfer;
    this.variables = variables;
    this.limited = limited && transfer.carriesGhosts();
    this.curved = curved && (transfer.carriesGhosts() || transfer.kind() == Transfer.Kind.START);
    int past = this.curved ? 2 : 1;
    draft = new Waveform(transfer.source() == null ? 0 : transfer.size(), past);
    published = new Waveform(transfer.size(), past);
    delivered = new double[transfer.target() == null ? 0 : transfer.size()];
    compared = new double[transfer.source() == null ? 0 : transfer.size()];
  }

  public Transfer transfer() {
    return transfer;
  }

  /** Starts the draft from the donor's current state. */
  void open(Subdomain donor, double time) {
    Endpoint source = requireNonNull(transfer.source());
    source.read(Payload.State.CURRENT, draft.data(), draft.at(0));
    double lastStep = transfer.kind() == Transfer.Kind.FLUX ? 0 : donor.lastStep();
    boolean behindBoundary = source instanceof Endpoint.Cells cells && !cells.owned();
    if (lastStep > 0) {
      if (behindBoundary) {
        donor.fillBoundaries(donor.previous(), time - lastStep);
      }
      source.read(new Payload.State(donor.previous()), draft.data(), draft.at(-1));
    }
    boolean parabola =
        curved
            && !behindBoundary
            && donor.history().predictorDegree() == StepHistory.HIGHEST_DEGREE;
    if (parabola) {
      source.read(new Payload.State(Bdf2.EARLIER), draft.data(), draft.at(-2));
    }
    draft.open(time, lastStep, parabola ? donor.history().earlier() : 0);
  }

  void rewind(double step) {
    draft.rewind(step);
    if (transfer.kind() == Transfer.Kind.FLUX) {
      // A new window has cleared the totals since the draft was opened.
      requireNonNull(transfer.source()).read(Payload.State.CURRENT, draft.data(), draft.at(0));
    }
  }

  /** Adds the donor's current state to the draft. */
  void record() {
    int at = draft.extend();
    requireNonNull(transfer.source()).read(Payload.State.CURRENT, draft.data(), at);
  }

  /** Adds the inner stage of a starting step, which ends at a share of that step. */
  void recordStage(double share) {
    requireNonNull(transfer.source())
        .read(new Payload.State(Bdf2.ITERATE), draft.data(), draft.stageAt(share));
  }

  boolean isCurved() {
    return curved;
  }

  /**
   * Adds the squares by which the draft differs from what was published, each relative to its size,
   * to {@code sums[0]}, and their count to {@code sums[1]}.
   */
  void addChange(Gas gas, double[] sums) {
    double[] data = draft.data();
    double[] weights = weights(gas);
    for (int sample : draft.swept()) {
      sampleInto(compared, draft.time(sample));
      double sum = 0;
      for (int n = 0, at = draft.at(sample); n < compared.length; n++) {
        double change = data[at + n] - compared[n];
        sum += weights[n] * change * change;
      }
      sums[0] += sum;
      sums[1] += compared.length;
    }
  }

  /** One over the square of each number's size at the start. */
  private double[] weights(Gas gas) {
    int cells = transfer.size() / variables;
    double[] data = draft.data();
    double[] primitive = new double[variables];
    double[] weights = new double[transfer.size()];
    for (int cell = 0; cell < cells; cell++) {
      gas.toPrimitive(data, draft.at(0) + cell, cells, primitive);
      for (int v = 0; v < variables; v++) {
        double size = data[draft.at(0) + v * cells + cell];
        // Momentum may vanish, so its size is the density times the speed of sound.
        weights[v * cells + cell] =
            1
                / (v < MOMENTUM
                    ? size * size
                    : gas.gamma() * primitive[PRESSURE] * primitive[DENSITY]);
      }
    }
    return weights;
  }

  /** The samples that the last sweep gave the draft, end to end. */
  double[] samples() {
    int[] swept = draft.swept();
    int size = transfer.size();
    double[] samples = new double[swept.length * size];
    for (int n = 0; n < swept.length; n++) {
      System.arraycopy(draft.data(), draft.at(swept[n]), samples, n * size, size);
    }
    return samples;
  }

  /** How each of the {@link #samples} differs from what was published, relative to its size. */
  double[] changes(Gas gas) {
    double[] changes = samples();
    double[] scales = weights(gas);
    Arrays.setAll(scales, n -> Math.sqrt(scales[n]));
    int at = 0;
    for (int sample : draft.swept()) {
      sampleInto(compared, draft.time(sample));
      for (int n = 0; n < compared.length; n++, at++) {
        changes[at] = (changes[at] - compared[n]) * scales[n];
      }
    }
    return changes;
  }

  /** Puts other values in place of the draft's {@link #samples}, unless one of them is no gas. */
  void replaceSamples(double[] samples) {
    int cells = transfer.size() / variables;
    for (int first = 0; first < samples.length; first += transfer.size()) {
      for (int cell = 0; cell < cells; cell++) {
        if (!Unphysical.isGas(samples, first + cell, cells, variables)) {
          return;
        }
      }
    }
    int[] swept = draft.swept();
    int size = transfer.size();
    for (int n = 0; n < swept.length; n++) {
      System.arraycopy(samples, n * size, draft.data(), draft.at(swept[n]), size);
    }
  }

  void publish() {
    published.unpack(draft.data(), 0, draft.steps());
  }

  void expect(int steps) {
    coming = steps;
  }

  @Override
  public int size() {
    return coming < 0 ? 0 : published.length(coming);
  }

  @Override
  public void pack(double[] message, int at) {
    published.pack(message, at);
  }

  @Override
  public void unpack(double[] message, int at) {
    published.unpack(message, at, coming);
  }

  /** Whether the published waveform is a sweep's, and not yet a guess. */
  public boolean hasSteps() {
    return published.steps() > 0;
  }

  /** Gives the receiver the published values at a time. */
  public void deliver(Slot slot, double time) {
    sampleInto(delivered, time);
    requireNonNull(transfer.target()).write(new Payload.State(slot), delivered, 0);
  }

  /** A cell that comes out as no gas takes the nearest sample. */
  private void sampleInto(double[] out, double time) {
    int nearest = published.at(published.valuesAt(time, limited, out));
    int cells = transfer.carriesGhosts() ? out.length / variables : 0;
    for (int cell = 0; cell < cells; cell++) {
      if (!Unphysical.isGas(out, cell, cells, variables)) {
        for (int n = cell; n < out.length; n += cells) {
          out[n] = published.data()[nearest + n];
        }
      }
    }
  }
}
