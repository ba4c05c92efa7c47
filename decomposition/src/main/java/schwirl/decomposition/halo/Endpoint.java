package schwirl.decomposition.halo;

import java.util.Arrays;
import schwirl.solver.boundary.Boundaries;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;
import schwirl.solver.subdomain.Subdomain;

/** One end of a link: numbers that can be packed into a message, or taken from one. */
public sealed interface Endpoint {
  void read(int slot, double[] packed, int at);

  void write(int slot, double[] packed, int at);

  /** Cells of a subdomain, or with {@link HaloExchange#FLAGS} their flags. */
  record Cells(Subdomain subdomain, Box box) implements Endpoint {
    @Override
    public void read(int slot, double[] packed, int at) {
      subdomain.grid().pack(array(slot), planes(slot), box, packed, at);
    }

    @Override
    public void write(int slot, double[] packed, int at) {
      subdomain.grid().unpack(packed, at, planes(slot), box, array(slot));
    }

    void copyTo(Cells target, int slot) {
      subdomain
          .grid()
          .copy(
              array(slot),
              planes(slot),
              box,
              target.subdomain.grid(),
              target.box,
              target.array(slot));
    }

    /** Whether the cells are owned, or else ghosts behind a boundary. */
    public boolean owned() {
      return subdomain.grid().owned().intersection(box).equals(box);
    }

    private int planes(int slot) {
      return slot == HaloExchange.FLAGS ? 1 : subdomain.variables();
    }

    private double[] array(int slot) {
      return slot == HaloExchange.FLAGS ? subdomain.flags() : subdomain.cells(slot);
    }
  }

  /** A part of a slab, which has no slots. */
  record Part(PackedBox slab, Box box) implements Endpoint {
    @Override
    public void read(int slot, double[] packed, int at) {
      slab.move(box, packed, at, false);
    }

    @Override
    public void write(int slot, double[] packed, int at) {
      slab.move(box, packed, at, true);
    }
  }

  /** What some outflow faces remember. */
  record BoundaryState(Subdomain subdomain, Side side, Box layer) implements Endpoint {
    @Override
    public void read(int slot, double[] packed, int at) {
      double[] saved = subdomain.saveBoundaryState(slot, side, layer);
      System.arraycopy(saved, 0, packed, at, saved.length);
    }

    @Override
    public void write(int slot, double[] packed, int at) {
      int size = Math.toIntExact(Boundaries.STATE_PER_FACE * layer.cells());
      subdomain.restoreBoundaryState(slot, side, layer, Arrays.copyOfRange(packed, at, at + size));
    }
  }
}
