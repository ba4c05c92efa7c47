package schwirl.solver.operator;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;
import static schwirl.solver.simd.Lanes.splat;

import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/** The primitive variables of a state, converted a row at a time when a sweep first needs them. */
public final class Primitives {
  private final Grid grid;
  private final VariableLayout layout;
  private final double gamma;
  private final boolean withTemperature;
  private final RowRing ring;
  private final double[] zeros;
  private double[] state;
  private int first;
  private int count;

  /** The pressure of the sweep's first cell, and whether any converted since is far from it. */
  private double firstPressure;

  private boolean watched;

  private boolean uneven;

  /** The relative change made to each conserved variable; null for none. */
  private double @Nullable [] epsilons;

  /** Works out the temperature only with {@code warm}. */
  public Primitives(Grid grid, Gas gas, boolean warm) {
    this.withTemperature = warm;
    this.grid = grid;
    gamma = gas.gamma();
    layout = gas.layout();
    ring = new RowRing(grid, Math.max(3, 2 * grid.ghosts()), layout.temperature() + 1);
    zeros = new double[Lanes.padded(grid.extent(0))];
    state = zeros;
  }

  /** From now on gives the state with one conserved variable changed by a share of its size. */
  public Primitives perturbing(int variable, double share) {
    epsilons = new double[MOMENTUM + 3];
    epsilons[variable] = share;
    return this;
  }

  /** From now on keeps track of {@link #pressureIsEven}. */
  void watchPressure() {
    watched = true;
  }

  /** Whether no two pressures among the rows converted since the start are a factor of 2 apart. */
  boolean pressureIsEven() {
    return !uneven;
  }

  private boolean variesInRow(Row row, int length) {
    boolean strays = !(firstPressure > 0);
    double middle = 1.05 * firstPressure;
    double reach = 0.34 * firstPressure;
    for (int i = 0; i < length; i += Lanes.COUNT) {
      strays |=
          splat(reach)
              .lt(row.load(PRESSURE, i).sub(middle).abs())
              .andNot(Lanes.beyond(length - i))
              .anyTrue();
    }
    return strays;
  }

  /** Starts on a state. Entry 0 of each row is then the box's first cell. */
  public void begin(double[] conserved, Box box) {
    state = conserved;
    first = box.x0();
    count = box.size(0);
    ring.forget();
    firstPressure = Double.NaN;
    uneven = false;
  }

  public Row row(int j, int k) {
    int slot = ring.slot(j, k);
    Row row = ring.row(slot);
    if (ring.claim(slot, j, k)) {
      fillRow(j, k, row);
    }
    return row;
  }

  private void fillRow(int j, int k, Row row) {
    int ghosts = grid.ghosts();
    convertRow(state, grid.index(first - ghosts, j, k), row.shifted(-ghosts), count + 2 * ghosts);
    if (watched && !uneven) {
      firstPressure = Double.isNaN(firstPressure) ? row.get(PRESSURE, 0) : firstPressure;
      uneven = variesInRow(row.shifted(-1), count + 2);
    }
    if (epsilons != null) {
      perturbRow(epsilons, row.shifted(-ghosts), count + 2 * ghosts);
    }
  }

  /** The cells that lie {@code offset} along an axis from those of row {@code (j, k)}. */
  public Row row(int j, int k, int axis, int offset) {
    return switch (axis) {
      case 0 -> row(j, k).shifted(offset);
      case 1 -> row(j + offset, k);
      default -> row(j, k + offset);
    };
  }

  /** Converts {@code length} cells from {@code conserved[at]} on. */
  private void convertRow(double[] conserved, int at, Row out, int length) {
    int plane = grid.variableStride();
    boolean hasY = grid.dimension() > 1;
    boolean hasZ = grid.dimension() > 2;
    // A perturbation reads all three velocities, and writes them back.
    boolean whole = hasZ || epsilons != null;
    double[] alongY = hasY ? conserved : zeros;
    double[] alongZ = hasZ ? conserved : zeros;
    int atY = hasY ? at + (MOMENTUM + 1) * plane : 0;
    int atZ = hasZ ? at + (MOMENTUM + 2) * plane : 0;
    int temperature = layout.temperature();
    for (int i = 0; i < length; i += Lanes.COUNT) {
      DoubleVector density = Lanes.load(conserved, at + DENSITY * plane, i);
      DoubleVector momentumX = Lanes.load(conserved, at + MOMENTUM * plane, i);
      DoubleVector momentumY = Lanes.load(alongY, atY, i);
      DoubleVector momentumZ = Lanes.load(alongZ, atZ, i);
      DoubleVector volume = splat(1).div(density);
      DoubleVector u = momentumX.mul(volume);
      DoubleVector v = momentumY.mul(volume);
      DoubleVector w = momentumZ.mul(volume);
      DoubleVector kinetic = momentumZ.fma(w, momentumY.fma(v, momentumX.mul(u))).mul(0.5);
      DoubleVector pressure =
          Lanes.load(conserved, at + ENERGY * plane, i).sub(kinetic).mul(gamma - 1);
      out.store(DENSITY, i, density);
      out.store(PRESSURE, i, pressure);
      out.store(VELOCITY, i, u);
      out.store(VELOCITY + 1, i, v);
      if (whole) {
        out.store(VELOCITY + 2, i, w);
      }
      if (withTemperature) {
        out.store(temperature, i, pressure.mul(volume));
      }
    }
  }

  /**
   * To first order in the shares, with the sizes of {@link
   * schwirl.solver.implicit.VariableScaling}.
   */
  private void perturbRow(double[] shares, Row row, int length) {
    double heavier = shares[DENSITY];
    double hotter = shares[ENERGY] * (gamma - 1);
    double[] values = row.array();
    int densityAt = row.at(DENSITY);
    int pressureAt = row.at(PRESSURE);
    int temperatureAt = row.at(layout.temperature());
    int uAt = row.at(VELOCITY);
    int vAt = row.at(VELOCITY + 1);
    int wAt = row.at(VELOCITY + 2);
    for (int i = 0; i < Lanes.bounded(length); i += Lanes.COUNT) {
      DoubleVector density = row.load(DENSITY, i);
      DoubleVector temperature = Lanes.load(values, temperatureAt, i);
      DoubleVector u = row.load(VELOCITY, i);
      DoubleVector v = row.load(VELOCITY + 1, i);
      DoubleVector w = row.load(VELOCITY + 2, i);
      DoubleVector pressure = row.load(PRESSURE, i);
      DoubleVector kinetic = u.mul(u).add(v.mul(v)).add(w.mul(w)).mul(0.5);
      DoubleVector energy = temperature.mul(1 / (gamma - 1)).add(kinetic);
      DoubleVector speed = energy.mul(gamma * (gamma - 1)).sqrt();
      DoubleVector work =
          u.mul(shares[MOMENTUM])
              .add(v.mul(shares[MOMENTUM + 1]))
              .add(w.mul(shares[MOMENTUM + 2]))
              .mul(speed);
      DoubleVector rise = kinetic.mul(heavier).sub(work).mul(gamma - 1).add(energy.mul(hotter));
      density.mul(1 + heavier).intoArray(values, densityAt + i);
      rise.mul(density).add(pressure).intoArray(values, pressureAt + i);
      temperature.mul(1 - heavier).add(rise).intoArray(values, temperatureAt + i);
      u.mul(1 - heavier).add(speed.mul(shares[MOMENTUM])).intoArray(values, uAt + i);
      v.mul(1 - heavier).add(speed.mul(shares[MOMENTUM + 1])).intoArray(values, vAt + i);
      w.mul(1 - heavier).add(speed.mul(shares[MOMENTUM + 2])).intoArray(values, wAt + i);
    }
  }
}
