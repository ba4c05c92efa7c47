package schwirl.io.checkpoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import schwirl.decomposition.domain.remap.StoredCells;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.solver.cut.stencil.CellPlace;
import schwirl.solver.grid.Box;
import schwirl.solver.physics.VariableLayout;

/** The cells of a checkpoint by their blocks' indices, whatever subdomains hold them. */
public final class CheckpointCells implements StoredCells {
  private final Checkpoint checkpoint;

  public CheckpointCells(Checkpoint checkpoint) {
    this.checkpoint = checkpoint;
  }

  @Override
  public synchronized double[] conserved(BlockBox box) {
    int cells = Math.toIntExact(box.cells().cells());
    int variables = VariableLayout.of(checkpoint.header().dimension()).count();
    double[] all = new double[variables * cells];
    try {
      for (Checkpoint.Part part : checkpoint.parts(box)) {
        double[] packed = checkpoint.conserved(part);
        Box own = part.cells();
        own.with(0, own.x0(), own.x0() + 1)
            .forEach(
                (i, j, k) -> {
                  for (int v = 0; v < variables; v++) {
                    System.arraycopy(
                        packed,
                        v * (packed.length / variables) + own.offsetOf(i, j, k),
                        all,
                        v * cells + box.cells().offsetOf(i, j, k),
                        own.size(0));
                  }
                });
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return all;
  }

  @Override
  public synchronized double[] conserved(CellPlace piece) {
    try {
      return checkpoint.conserved(
          checkpoint.parts(new BlockBox(piece.block(), piece.cell())).getFirst(), piece);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
