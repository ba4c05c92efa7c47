package schwirl.solver.operator;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;
import static schwirl.solver.simd.Lanes.larger;
import static schwirl.solver.simd.Lanes.splat;
import static schwirl.solver.simd.Lanes.zero;

import jdk.incubator.vector.DoubleVector;
import schwirl.solver.grid.Grid;
import schwirl.solver.physics.Forcing;
import schwirl.solver.physics.Gas;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/**
 * How fast sources change the gas, as an inverse step: see {@link Forcing#SOURCE_STEP}. The signal
 * speeds at a step's start then hold throughout it. A sink slows the signals, and is left to the
 * positivity checks.
 */
final class SourceStepLimit {
  /** The variables of {@link #sums}: one over the density, and the gain of density. */
  private static final int VOLUME = 0;

  private static final int MASS_GAIN = 1;

  /** The internal energy of a unit volume, its gain, and the square of the acceleration. */
  private static final int HEAT = 2;

  private static final int HEAT_GAIN = 3;
  private static final int PUSH = 4;

  private final Grid grid;
  private final double soundFactor;
  private final int strength;
  private final int acceleration;
  private final Row sums;

  /**
   * For tables that hold a gain for each variable, the sponges' strength as variable {@code
   * strength}, and the acceleration from variable {@code acceleration} on, unless that is negative.
   */
  SourceStepLimit(Grid grid, Gas gas, int strength, int acceleration) {
    this.grid = grid;
    this.strength = strength;
    this.acceleration = acceleration;
    soundFactor = gas.gamma() * (gas.gamma() - 1);
    sums = new Row(PUSH + 2, grid.owned().size(0));
  }

  /**
   * Raises the inverse steps from {@code first} up to {@code end} of the row that starts at {@code
   * state[at]}.
   */
  void raise(Row table, double[] state, int at, int first, int end, double[] inverseDts) {
    beginRow(table, state, at, first, end);
    for (int axis = 0; axis < grid.dimension(); axis++) {
      addAxisToRow(table, state, at, axis, first, end);
    }
    raiseRow(table, first, end, inverseDts);
  }

  private DoubleVector gain(Row table, int variable, int i, DoubleVector value) {
    return table.load(variable, i).sub(table.load(strength, i).mul(value));
  }

  private void beginRow(Row table, double[] state, int at, int first, int end) {
    for (int i = first; i < end; i += Lanes.COUNT) {
      DoubleVector density = Lanes.load(state, at + DENSITY * grid.variableStride(), i);
      DoubleVector energy = Lanes.load(state, at + ENERGY * grid.variableStride(), i);
      sums.store(VOLUME, i, splat(1).div(density));
      sums.store(MASS_GAIN, i, gain(table, DENSITY, i, density));
      sums.store(HEAT, i, energy);
      sums.store(HEAT_GAIN, i, gain(table, ENERGY, i, energy));
      sums.store(PUSH, i, zero());
    }
  }

  private void addAxisToRow(Row table, double[] state, int at, int axis, int first, int end) {
    // The last variable of the sums stays zero.
    Row pulls = acceleration < 0 ? sums : table;
    int pull = acceleration < 0 ? PUSH + 1 : acceleration + axis;
    for (int i = first; i < end; i += Lanes.COUNT) {
      DoubleVector momentum = Lanes.load(state, at + (MOMENTUM + axis) * grid.variableStride(), i);
      DoubleVector volume = sums.load(VOLUME, i);
      DoubleVector u = momentum.mul(volume);
      DoubleVector force = gain(table, MOMENTUM + axis, i, momentum);
      DoubleVector carried = u.mul(sums.load(MASS_GAIN, i));
      DoubleVector push = force.sub(carried).fma(volume, pulls.load(pull, i));
      sums.store(HEAT, i, momentum.mul(-0.5).fma(u, sums.load(HEAT, i)));
      sums.store(HEAT_GAIN, i, carried.mul(0.5).sub(force).fma(u, sums.load(HEAT_GAIN, i)));
      sums.store(PUSH, i, push.fma(push, sums.load(PUSH, i)));
    }
  }

  private void raiseRow(Row table, int first, int end, double[] inverseDts) {
    for (int i = first; i < end; i += Lanes.COUNT) {
      DoubleVector volume = sums.load(VOLUME, i);
      DoubleVector heat = sums.load(HEAT, i);
      DoubleVector growth =
          larger(sums.load(MASS_GAIN, i).mul(volume), sums.load(HEAT_GAIN, i).div(heat));
      DoubleVector push = sums.load(PUSH, i).div(heat.mul(volume).mul(soundFactor)).sqrt();
      DoubleVector inverseDt = larger(larger(growth, push), table.load(strength, i));
      larger(Lanes.load(inverseDts, i), inverseDt.mul(1 / Forcing.SOURCE_STEP))
          .intoArray(inverseDts, i);
    }
  }
}
