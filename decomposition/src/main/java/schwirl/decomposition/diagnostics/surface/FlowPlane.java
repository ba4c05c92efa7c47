package schwirl.decomposition.diagnostics.surface;

import java.util.stream.IntStream;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.mesh.Mesh;

/**
 * A plane across an axis, through which the flow of mass is measured.
 *
 * @param extent of no thickness along the axis, and infinite where it has no limit
 */
public record FlowPlane(String name, int axis, Bounds extent) {
  /** Places closer than this share of the mesh's length are one, as rounding parts them. */
  private static final double SAME = 1e-9;

  public double position() {
    return extent.from(axis);
  }

  /** Whether its position is that of a grid line. */
  boolean liesOn(double line, Bounds whole) {
    return Math.abs(line - position()) <= SAME * whole.length(axis);
  }

  /** Whether it passes through a box, or lies on one of its sides, with some area. */
  boolean meets(Mesh mesh, BlockBox cells) {
    Bounds common = extent.intersection(mesh.bounds(cells));
    return common.length(axis) >= -SAME * mesh.geometry().bounds().length(axis)
        && IntStream.range(0, mesh.dimension())
            .allMatch(other -> other == axis || common.length(other) > 0);
  }

  /** Whether it meets any cells. */
  public boolean meets(Mesh mesh) {
    return mesh.regions().stream().anyMatch(region -> meets(mesh, region));
  }
}
