package schwirl.io.casefile.output;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import schwirl.decomposition.geometry.Block;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.toml.Entry;
import schwirl.io.casefile.toml.Range;
import schwirl.io.casefile.toml.Table;
import schwirl.solver.grid.Side;

/** Reads {@code output.slice}. */
public final class SliceReader {
  private static final String WANTED = "one axis with a position, such as { z = 0.1 }";

  private SliceReader() {}

  /** Empty if the case leaves the choice to the pictures, and after a fault. */
  public static Optional<SlicePlane> read(Entry entry, Optional<Mesh> mesh) {
    if (!entry.isTable()) {
      if (entry.given()) {
        entry.expected(WANTED);
      }
      return Optional.empty();
    }
    Table table = entry.table();
    List<Integer> axes =
        IntStream.range(0, 3)
            .filter(axis -> table.get(Side.axisName(axis)).given())
            .boxed()
            .toList();
    if (axes.size() != 1) {
      entry.expected(WANTED);
      return Optional.empty();
    }
    if (mesh.filter(cells -> cells.dimension() < 3).isPresent()) {
      entry.fault(entry.name() + " needs a 3D case. Remove it.");
      return Optional.empty();
    }
    int normal = axes.getFirst();
    return mesh.map(cells -> within(cells, normal, table.get(Side.axisName(normal))));
  }

  private static SlicePlane within(Mesh mesh, int normal, Entry position) {
    Bounds whole = mesh.geometry().bounds();
    List<Bounds> blocks = mesh.geometry().blocks().stream().map(Block::bounds).toList();
    double at =
        position.number(
            new Range(
                "a position in the mesh, which reaches from %s to %s"
                    .formatted(
                        MessageFormats.number(whole.from(normal)),
                        MessageFormats.number(whole.to(normal))),
                value ->
                    blocks.stream()
                        .anyMatch(
                            block -> block.from(normal) <= value && value <= block.to(normal)),
                whole.middle(normal)));
    SlicePlane plane = new SlicePlane(normal, at + 0.0);
    // The top of the domain has no cells above it, and so shows those below.
    return blocks.stream().anyMatch(plane::passesThrough)
        ? plane
        : new SlicePlane(normal, Math.nextDown(at));
  }
}
