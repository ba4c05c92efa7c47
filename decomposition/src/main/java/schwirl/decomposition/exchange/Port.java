package schwirl.decomposition.exchange;

import java.util.Arrays;
import schwirl.solver.Subdomain;
import schwirl.solver.boundary.Boundaries;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/** One end of a link: numbers that can be packed into a message, or taken from one. */
sealed interface Port {
  void read(int register, double[] packed, int at);

  void write(int register, double[] packed, int at);

  /** Cells of a subdomain, or with {@link Interfaces#FLAGS} their flags. */
  record Cells(Subdomain subdomain, Box box) implements Port {
    @Override
    public void read(int register, double[] packed, int at) {
      subdomain.grid().pack(array(register), planes(register), box, packed, at);
    }

    @Override
    public void write(int register, double[] packed, int at) {
      subdomain.grid().unpack(packed, at, planes(register), box, array(register));
    }

    void copyTo(Cells target, int register) {
      subdomain
          .grid()
          .copy(
              array(register),
              planes(register),
              box,
              target.subdomain.grid(),
              target.box,
              target.array(register));
    }

    /** Whether the cells are owned, or else ghosts behind a boundary. */
    boolean owned() {
      return subdomain.grid().owned().intersection(box).equals(box);
    }

    private int planes(int register) {
      return register == Interfaces.FLAGS ? 1 : subdomain.variables();
    }

    private double[] array(int register) {
      return register == Interfaces.FLAGS ? subdomain.flags() : subdomain.cells(register);
    }
  }

  /** A part of a slab, which has no registers. */
  record Part(Slab slab, Box box) implements Port {
    @Override
    public void read(int register, double[] packed, int at) {
      slab.move(box, packed, at, false);
    }

    @Override
    public void write(int register, double[] packed, int at) {
      slab.move(box, packed, at, true);
    }
  }

  /** What some outflow faces remember. */
  record Memory(Subdomain subdomain, Side side, Box layer) implements Port {
    @Override
    public void read(int register, double[] packed, int at) {
      double[] saved = subdomain.saveMemory(register, side, layer);
      System.arraycopy(saved, 0, packed, at, saved.length);
    }

    @Override
    public void write(int register, double[] packed, int at) {
      int size = Math.toIntExact(Boundaries.MEMORY_PER_FACE * layer.cells());
      subdomain.restoreMemory(register, side, layer, Arrays.copyOfRange(packed, at, at + size));
    }
  }
}
