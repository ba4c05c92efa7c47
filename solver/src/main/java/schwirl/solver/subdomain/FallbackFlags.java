package schwirl.solver.subdomain;

import org.jspecify.annotations.Nullable;
import schwirl.solver.grid.CellArray;
import schwirl.solver.grid.Grid;

/** Marks the cells whose faces fall back to first order. It takes memory only while it is used. */
public final class FallbackFlags {
  private final Grid grid;
  private @Nullable CellArray flags;

  FallbackFlags(Grid grid) {
    this.grid = grid;
  }

  /** One variable, which is not zero in those cells. */
  public CellArray cells() {
    if (flags == null) {
      flags = new CellArray(grid, 1);
    }
    return flags;
  }

  public void drop() {
    flags = null;
  }

  /** Null while no cell can be marked. */
  double @Nullable [] raw() {
    return flags == null ? null : flags.raw();
  }
}
