package schwirl.decomposition.partition;

import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.mesh.Mesh;

/** How the coupling will step, which decides how a mesh is best cut. */
public enum PartitionMode {
  /** One step for all, with a result that does not depend on the cut. */
  TOGETHER,

  /** One step for all, with a result that does. */
  APART,

  /** Each subdomain at its own step, all at once. */
  UNEVEN,
  /** Each at its own step, in levels that take turns. */
  LOCAL;

  /** In proportion to the steps that a box will take. */
  double pace(Mesh mesh, BlockBox blockBox) {
    return this == LOCAL || this == UNEVEN ? mesh.fineness(blockBox) : 1;
  }
}
