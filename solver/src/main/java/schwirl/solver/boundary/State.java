package schwirl.solver.boundary;

import java.util.Arrays;

/** Everything that a subdomain evolves in time. */
public final class State {
  private final double[] cells;
  private final double[] memory;

  /** The time for which the ghosts behind the boundaries were last filled. */
  private double time;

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

  double time() {
    return time;
  }

  void setTime(double time) {
    this.time = time;
  }

  /** A state of the same size, full of zeros. */
  public State twin() {
    return new State(new double[cells.length], new double[memory.length]);
  }

  /** Takes the values of a state of the same size. */
  public void copy(State source) {
    System.arraycopy(source.cells, 0, cells, 0, cells.length);
    time = source.time;
    copyMemory(source);
  }

  /** Sets the memory to {@code base + weight * (other - base)}. */
  public void mixMemory(State base, double weight, State other) {
    Arrays.setAll(memory, n -> base.memory[n] + weight * (other.memory[n] - base.memory[n]));
  }

  public void copyMemory(State source) {
    System.arraycopy(source.memory, 0, memory, 0, memory.length);
  }
}
