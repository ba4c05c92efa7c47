package schwirl.decomposition.halo;

import schwirl.solver.grid.CellArray;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/** What a halo exchange carries: any data that a subdomain has in its cells. */
public interface Payload {
  CellArray of(Subdomain subdomain);

  /** The numbers in one cell. */
  default int variables(VariableLayout layout) {
    return layout.count();
  }

  /** Whether transfers of a kind carry it. */
  default boolean travelsBy(Transfer.Kind kind) {
    return kind != Transfer.Kind.BOUNDARY_STATE;
  }

  /** A state, with what its boundaries remember. */
  record State(Slot slot) implements Payload {
    public static final State CURRENT = new State(Slot.CURRENT);

    @Override
    public CellArray of(Subdomain subdomain) {
      return subdomain.cells(slot);
    }

    @Override
    public boolean travelsBy(Transfer.Kind kind) {
      return true;
    }
  }

  /**
   * The flags of the cells that fall back to first order. Between grids that do not match the flux
   * is corrected whatever its order, so flags do not cross.
   */
  record Flags() implements Payload {
    @Override
    public CellArray of(Subdomain subdomain) {
      return subdomain.flags().cells();
    }

    @Override
    public int variables(VariableLayout layout) {
      return 1;
    }

    @Override
    public boolean travelsBy(Transfer.Kind kind) {
      return kind == Transfer.Kind.GHOSTS;
    }
  }
}
