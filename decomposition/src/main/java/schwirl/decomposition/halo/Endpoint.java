package schwirl.decomposition.halo;

import java.util.Arrays;
import schwirl.solver.boundary.Boundaries;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;
import schwirl.solver.subdomain.Subdomain;

/** One end of a transfer: numbers that can be packed into a message, or taken from one. */
public sealed interface Endpoint {
  void read(Payload what, double[] packed, int at);

  void write(Payload what, double[] packed, int at);

  /** A box of a subdomain's cells. */
  record Cells(Subdomain subdomain, Box box) implements Endpoint {
    @Override
    public void read(Payload what, double[] packed, int at) {
      what.of(subdomain).pack(box, packed, at);
    }

    @Override
    public void write(Payload what, double[] packed, int at) {
      what.of(subdomain).unpack(packed, at, box);
    }

    void copyTo(Cells target, Payload what) {
      what.of(subdomain).copyTo(box, what.of(target.subdomain), target.box);
    }

    /** Whether the cells are owned, or else ghosts behind a boundary. */
    public boolean owned() {
      return subdomain.grid().owned().intersection(box).equals(box);
    }
  }

  /** A part of a buffer, which is the same whatever the payload. */
  record Part(PackedBox buffer, Box box) implements Endpoint {
    @Override
    public void read(Payload what, double[] packed, int at) {
      buffer.move(box, packed, at, false);
    }

    @Override
    public void write(Payload what, double[] packed, int at) {
      buffer.move(box, packed, at, true);
    }
  }

  /** What some outflow faces remember. Only a {@link Payload.State} has that. */
  record BoundaryState(Subdomain subdomain, Side side, Box layer) implements Endpoint {
    @Override
    public void read(Payload what, double[] packed, int at) {
      double[] saved = subdomain.saveBoundaryState(((Payload.State) what).slot(), side, layer);
      System.arraycopy(saved, 0, packed, at, saved.length);
    }

    @Override
    public void write(Payload what, double[] packed, int at) {
      int size = Math.toIntExact(Boundaries.STATE_PER_FACE * layer.cells());
      subdomain.restoreBoundaryState(
          ((Payload.State) what).slot(), side, layer, Arrays.copyOfRange(packed, at, at + size));
    }
  }
}
