package schwirl.solver.gas;

/** The equations: a gas, and what acts on it. */
public record Physics(Gas gas, Forcing forcing) {}
