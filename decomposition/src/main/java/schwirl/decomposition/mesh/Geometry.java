package schwirl.decomposition.mesh;

import java.util.List;
import java.util.Map;
import java.util.Set;
import schwirl.solver.boundary.Condition;
import schwirl.solver.grid.Side;

/**
 * The shape of a case and its boundaries, as given.
 *
 * @param boundaries for the open faces that look towards each side that is not periodic
 * @param patches a later one covers an earlier one
 */
public record Geometry(
    List<Block> blocks,
    List<Solid> solids,
    Map<Side, Condition> boundaries,
    Set<Integer> periodicAxes,
    List<Patch> patches) {
  public Geometry {
    blocks = List.copyOf(blocks);
    solids = List.copyOf(solids);
    boundaries = Map.copyOf(boundaries);
    periodicAxes = Set.copyOf(periodicAxes);
    patches = List.copyOf(patches);
  }

  public int dimension() {
    return blocks.getFirst().rulers().size();
  }

  public Bounds bounds() {
    return blocks.stream().map(Block::bounds).reduce(Bounds::hull).orElseThrow();
  }
}
