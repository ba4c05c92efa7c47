package schwirl.solver.statistics;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.ArrayList;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import schwirl.solver.grid.Grid;
import schwirl.solver.physics.Gas;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/**
 * What is averaged in the cells: the primitive variables in their order, and then the temperature.
 */
public final class CellVariables {
  private final Gas gas;
  private final int dimension;
  private final int stride;
  private final double[] zeros = new double[Moments.CHUNK];

  CellVariables(Grid grid, Gas gas) {
    this.gas = gas;
    dimension = grid.dimension();
    stride = grid.variableStride();
  }

  /** Each velocity is paired with the others, and with the density for the mean flux of mass. */
  public static Moments.Layout layout(int dimension) {
    List<String> names = new ArrayList<>(List.of("density", "pressure"));
    List<Moments.Pair> pairs = new ArrayList<>();
    for (int axis = 0; axis < dimension; axis++) {
      names.add("uvw".substring(axis, axis + 1));
      pairs.add(new Moments.Pair(DENSITY, VELOCITY + axis));
      for (int other = axis + 1; other < dimension; other++) {
        pairs.add(new Moments.Pair(VELOCITY + axis, VELOCITY + other));
      }
    }
    names.add("temperature");
    return new Moments.Layout(List.copyOf(names), List.copyOf(pairs));
  }

  /** The number of that variable. */
  public static int temperature(int dimension) {
    return VELOCITY + dimension;
  }

  /** Reads whole planes of a state, which hold the further pieces of cut cells too. */
  Moments.Source of(double[] conserved) {
    return (first, count, into) -> convertRow(conserved, first, count, into);
  }

  private void convertRow(double[] conserved, int first, int count, Row into) {
    double[] alongY = dimension > 1 ? conserved : zeros;
    double[] alongZ = dimension > 2 ? conserved : zeros;
    int atY = dimension > 1 ? first + (MOMENTUM + 1) * stride : 0;
    int atZ = dimension > 2 ? first + (MOMENTUM + 2) * stride : 0;
    double[] out = into.array();
    int densityAt = into.at(DENSITY);
    int pressureAt = into.at(PRESSURE);
    int temperatureAt = into.at(temperature(dimension));
    int uAt = into.at(VELOCITY);
    // A velocity that the case lacks goes where the temperature then overwrites it.
    int vAt = into.at(VELOCITY + 1);
    int wAt = into.at(VELOCITY + Math.min(2, dimension));
    double expansion = gas.gamma() - 1;
    double perConstant = 1 / gas.gasConstant();
    for (int i = 0; i < Lanes.bounded(count); i += Lanes.COUNT) {
      DoubleVector density = Lanes.load(conserved, first + DENSITY * stride, i);
      DoubleVector energy = Lanes.load(conserved, first + ENERGY * stride, i);
      DoubleVector momentumX = Lanes.load(conserved, first + MOMENTUM * stride, i);
      DoubleVector momentumY = Lanes.load(alongY, atY, i);
      DoubleVector momentumZ = Lanes.load(alongZ, atZ, i);
      DoubleVector volume = Lanes.splat(1).div(density);
      DoubleVector u = momentumX.mul(volume);
      DoubleVector v = momentumY.mul(volume);
      DoubleVector w = momentumZ.mul(volume);
      DoubleVector kinetic = momentumZ.fma(w, momentumY.fma(v, momentumX.mul(u))).mul(0.5);
      DoubleVector pressure = energy.sub(kinetic).mul(expansion);
      density.intoArray(out, densityAt + i);
      pressure.intoArray(out, pressureAt + i);
      u.intoArray(out, uAt + i);
      v.intoArray(out, vAt + i);
      w.intoArray(out, wAt + i);
      pressure.mul(volume).mul(perConstant).intoArray(out, temperatureAt + i);
    }
  }
}
