package schwirl.decomposition.geometry;

import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.grid.Side;

/**
 * Another condition on the open faces that look towards a side and have their centres in bounds.
 */
public record BoundaryPatch(Side side, Bounds bounds, BoundaryCondition condition) {}
