package schwirl.decomposition.mesh;

import schwirl.solver.boundary.Condition;

/** A box cut out of the blocks. One of zero thickness is a thin plate. */
public record Solid(String name, Bounds bounds, Condition surface) {}
