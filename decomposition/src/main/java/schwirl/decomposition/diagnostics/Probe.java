package schwirl.decomposition.diagnostics;

import schwirl.solver.grid.Point;

/** A point in the gas whose state is recorded. */
public record Probe(String name, Point at) {}
