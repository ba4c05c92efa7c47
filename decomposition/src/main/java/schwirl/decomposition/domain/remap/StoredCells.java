package schwirl.decomposition.domain.remap;

import schwirl.decomposition.geometry.BlockBox;
import schwirl.solver.cut.stencil.CellPlace;

/**
 * The conserved variables of a state on some mesh, read as they are needed. Several threads may ask
 * at once. A failure to read is an {@link java.io.UncheckedIOException}.
 */
public interface StoredCells {
  /**
   * Those of a box within one region, one variable after another, with x running fastest. A cut
   * cell has those of its first piece.
   */
  double[] conserved(BlockBox box);

  /** Those of a piece of gas that is not the first of its cell. */
  double[] conserved(CellPlace piece);
}
