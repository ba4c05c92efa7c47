package schwirl.decomposition.geometry;

import schwirl.solver.boundary.condition.BoundaryCondition;

/** A box cut out of the blocks. One of zero thickness is a thin plate. */
public record Solid(String name, Bounds bounds, BoundaryCondition surface) {}
