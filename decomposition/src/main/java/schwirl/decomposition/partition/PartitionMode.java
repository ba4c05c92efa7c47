package schwirl.decomposition.partition;

import java.util.List;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.partition.imex.ImplicitRegion;

/** How the coupling will step, which decides how a mesh is best cut. */
public enum PartitionMode {
  /** One step for all, with a result that does not depend on the cut. */
  TOGETHER,

  /** One step for all, with a result that does. */
  APART,

  /** One step for all, in groups that exchange waveforms. */
  WINDOWED,

  /** Each subdomain at its own step, all at once. */
  UNEVEN,
  /** Each at its own step, in levels that take turns. */
  LOCAL;

  /** Whether groups exchange waveforms, so that a body ties the subdomains which share it. */
  boolean windowed() {
    return this != TOGETHER && this != APART;
  }

  /** The modes that implicit steps may have count every covered cell, as those steps sweep it. */
  Effort effort(Mesh mesh) {
    return new Effort(mesh, this == TOGETHER || this == LOCAL);
  }

  /**
   * In proportion to the steps that each box will take. An implicit region is chosen to end where
   * explicit steps cost as much as its own, so it has the pace of the finest cells outside it.
   */
  double[] paces(Mesh mesh, ImplicitRegion implicit, List<BlockBox> boxes) {
    double edge = implicit.outside().stream().mapToDouble(mesh::fineness).max().orElse(1);
    return boxes.stream()
        .mapToDouble(
            box ->
                implicit.holds(box)
                    ? edge
                    : this == LOCAL || this == UNEVEN ? mesh.fineness(box) : 1)
        .toArray();
  }
}
