package schwirl.solver.boundary;

/** Everything that a subdomain evolves in time. */
public final class State {
  private final double[] cells;
  private final double[] memory;

  State(double[] cells, double[] memory) {
    this.cells = cells;
    this.memory = memory;
  }

  /** The conserved variables, ghosts included, as the grid lays them out. */
  public double[] cells() {
    return cells;
  }

  /** What the outflow faces remember of the past. */
  double[] memory() {
    return memory;
  }
}
