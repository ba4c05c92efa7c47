package schwirl.decomposition.mesh;

import schwirl.solver.boundary.Condition;
import schwirl.solver.grid.Side;

/**
 * Another condition on the open faces that look towards a side and have their centres in bounds.
 */
public record Patch(Side side, Bounds bounds, Condition condition) {}
