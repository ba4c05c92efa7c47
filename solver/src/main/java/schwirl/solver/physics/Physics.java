package schwirl.solver.physics;

/** The equations: a gas, and what acts on it. */
public record Physics(Gas gas, Forcing forcing) {}
