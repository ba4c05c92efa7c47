package schwirl.decomposition.waveform;

import static java.util.Objects.requireNonNull;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;
import static schwirl.solver.physics.VariableLayout.PRESSURE;

import schwirl.decomposition.halo.Endpoint;
import schwirl.decomposition.halo.MessageBatch;
import schwirl.decomposition.halo.Payload;
import schwirl.decomposition.halo.Transfer;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.Unphysical;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/**
 * A transfer that carries a waveform. The donor writes a draft, which the receiver sees once it is
 * published.
 */
public final class WaveformTransfer implements MessageBatch.Part {
  private final Transfer transfer;
  private final int variables;
  private final boolean limited;
  private final Waveform draft;
  private final Waveform published;

  /** One for each end, as they may be on different threads. */
  private final double[] delivered;

  private final double[] compared;

  /** The steps of the waveform in the coming exchange; negative if it is not sent. */
  private int coming;

  public WaveformTransfer(Transfer transfer, int variables, boolean limited) {
    this.transfer = transfer;
    this.variables = variables;
    this.limited = limited && transfer.carriesGhosts();
    draft = new Waveform(transfer.source() == null ? 0 : transfer.size());
    published = new Waveform(transfer.size());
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
    if (lastStep > 0) {
      if (source instanceof Endpoint.Cells cells && !cells.owned()) {
        donor.fillBoundaries(donor.previous(), time - lastStep);
      }
      source.read(new Payload.State(donor.previous()), draft.data(), draft.at(-1));
    }
    draft.open(time, lastStep);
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

  /**
   * Adds the squares by which the draft differs from what was published, each relative to its size,
   * to {@code sums[0]}, and their count to {@code sums[1]}.
   */
  void addChange(Gas gas, double[] sums) {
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
    for (int sample = 1; sample <= draft.steps(); sample++) {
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
