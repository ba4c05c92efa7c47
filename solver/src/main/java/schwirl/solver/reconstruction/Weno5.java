package schwirl.solver.reconstruction;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;
import static schwirl.solver.simd.Lanes.smaller;
import static schwirl.solver.simd.Lanes.splat;
import static schwirl.solver.simd.Lanes.zero;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import jdk.incubator.vector.DoubleVector;
import schwirl.solver.grid.AxisCoefficients;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Spacing;
import schwirl.solver.physics.Gas;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/**
 * WENO-Z (Borges, Carmona, Costa and Don 2008) on primitive variables, with the weights of the
 * cells' own widths. Near a shock it works on the cell's characteristic variables, which ring less.
 */
final class Weno5 implements Reconstruction {
  /**
   * Where the pressure varies over the stencil by this share, the characteristic result starts to
   * blend in; at twice this it is whole. A sudden switch would keep iterations from converging.
   */
  private static final double SHOCK = 0.05;

  /** Variations below this share of a variable's size count as smooth. */
  private static final double SMOOTH = 1e-7;

  /**
   * The variables of {@link #basis}: the share of the characteristic result, and density times the
   * speed of sound.
   */
  private static final int NEAR = 0;

  private static final int IMPEDANCE = 1;

  private final int normal;
  private final int temperature;
  private final double gamma;

  /**
   * For each parabola, the weights of its jumps in half its slope and a sixth of its curvature,
   * then its ideal weights.
   */
  private final AxisCoefficients[][] tables = new AxisCoefficients[3][];

  private final Row basis;

  /** The sizes of density, pressure and velocity. */
  private final Row sizes;

  private final Row[] jumps = new Row[4];

  /**
   * Of each parabola, for the variable in hand: its drop to the low face, its rise to the high one,
   * and a quarter of its roughness.
   */
  private final Row parabolas;

  /** From the cell to its faces, of the primitive variables and of the waves. */
  private final Row drops;

  private final Row rises;
  private final Row waveDrops;
  private final Row waveRises;

  Weno5(Grid grid, int axis, Gas gas) {
    normal = VELOCITY + axis;
    gamma = gas.gamma();
    temperature = gas.layout().temperature();
    Spacing spacing = grid.along(axis);
    Arrays.setAll(
        tables,
        n ->
            Stream.<ToDoubleFunction<WenoCoefficients>>of(
                    shape -> shape.slope(n, 0) / 2,
                    shape -> shape.slope(n, 1) / 2,
                    shape -> shape.curvature(n, 0) / 6,
                    shape -> shape.curvature(n, 1) / 6,
                    shape -> shape.ideal(n, 0),
                    shape -> shape.ideal(n, 1))
                .map(
                    weight ->
                        new AxisCoefficients(
                            axis,
                            -1,
                            spacing.cells(),
                            cell -> weight.applyAsDouble(new WenoCoefficients(spacing, cell))))
                .toArray(AxisCoefficients[]::new));
    int variables = gas.layout().count();
    int length = grid.owned().size(0);
    basis = new Row(2, length);
    sizes = new Row(VELOCITY + 1, length);
    Arrays.setAll(jumps, _ -> new Row(variables, length));
    parabolas = new Row(9, length);
    drops = new Row(variables, length);
    rises = new Row(variables, length);
    waveDrops = new Row(variables, length);
    waveRises = new Row(variables, length);
  }

  @Override
  public void alongRow(Stencil cells, int count) {
    for (int n = 0; n < jumps.length; n++) {
      for (int v = 0; v < cells.variables(); v++) {
        subtractRow(cells.row(n - 1), cells.row(n - 2), v, jumps[n], count);
      }
    }
    Row centre = cells.row(0);
    boolean shocked = basisOfRow(centre, count);
    for (int v = 0; v < cells.variables(); v++) {
      blend(v, Math.min(v, VELOCITY), drops, rises, cells.index(), count);
    }
    if (shocked) {
      for (Row jump : jumps) {
        projectRow(centre, jump, count);
      }
      blend(DENSITY, DENSITY, waveDrops, waveRises, cells.index(), count);
      blend(PRESSURE, PRESSURE, waveDrops, waveRises, cells.index(), count);
      blend(normal, PRESSURE, waveDrops, waveRises, cells.index(), count);
      restore(centre, waveDrops, drops, count);
      restore(centre, waveRises, rises, count);
    }
    for (int v = 0; v < cells.variables(); v++) {
      setFacesOfRow(cells, v, count);
    }
  }

  /** The changes to the two faces of one variable of the jumps, whose size is that of another. */
  private void blend(int v, int sized, Row low, Row high, int index, int count) {
    for (int n = 0; n < tables.length; n++) {
      fitRow(n, v, index, count);
    }
    weighRow(sized, count);
    blendRow(v, 0, low, index, count);
    blendRow(v, 1, high, index, count);
  }

  private static void subtractRow(Row after, Row before, int v, Row out, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      out.store(v, i, after.load(v, i).sub(before.load(v, i)));
    }
  }

  /** Returns whether any cell is near a shock. */
  private boolean basisOfRow(Row centre, int count) {
    boolean shocked = false;
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector density = centre.load(DENSITY, i);
      DoubleVector pressure = centre.load(PRESSURE, i);
      DoubleVector sound = centre.load(temperature, i).mul(gamma).sqrt();
      DoubleVector variation =
          jumps[0]
              .load(PRESSURE, i)
              .abs()
              .add(jumps[1].load(PRESSURE, i).abs())
              .add(jumps[3].load(PRESSURE, i).abs().add(jumps[2].load(PRESSURE, i).abs()));
      DoubleVector near = smaller(variation.div(pressure.mul(SHOCK)).sub(1), splat(1));
      shocked |= zero().lt(near).anyTrue();
      basis.store(NEAR, i, near);
      basis.store(IMPEDANCE, i, density.mul(sound));
      sizes.store(DENSITY, i, density);
      sizes.store(PRESSURE, i, pressure);
      sizes.store(VELOCITY, i, sound);
    }
    return shocked;
  }

  /**
   * Turns jumps of density, pressure and normal velocity into the entropy wave and the two acoustic
   * ones.
   */
  private void projectRow(Row centre, Row jump, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector pressure = jump.load(PRESSURE, i);
      DoubleVector push = jump.load(normal, i).mul(basis.load(IMPEDANCE, i));
      jump.store(
          DENSITY,
          i,
          jump.load(DENSITY, i).sub(pressure.div(centre.load(temperature, i).mul(gamma))));
      jump.store(PRESSURE, i, pressure.add(push));
      jump.store(normal, i, pressure.sub(push));
    }
  }

  private void restore(Row centre, Row waves, Row change, int count) {
    restoreRow(centre, waves, count);
    mixRow(DENSITY, waves, change, count);
    mixRow(PRESSURE, waves, change, count);
    mixRow(normal, waves, change, count);
  }

  /** The inverse of {@link #projectRow}. */
  private void restoreRow(Row centre, Row waves, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector forward = waves.load(PRESSURE, i);
      DoubleVector backward = waves.load(normal, i);
      DoubleVector pressure = forward.add(backward).mul(0.5);
      waves.store(
          DENSITY,
          i,
          waves.load(DENSITY, i).add(pressure.div(centre.load(temperature, i).mul(gamma))));
      waves.store(PRESSURE, i, pressure);
      waves.store(normal, i, forward.sub(backward).mul(0.5).div(basis.load(IMPEDANCE, i)));
    }
  }

  private void mixRow(int v, Row other, Row change, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      change.store(v, i, Lanes.towards(change.load(v, i), other.load(v, i), basis.load(NEAR, i)));
    }
  }

  /** A fused multiply-add would round the two jumps differently, and break mirror symmetry. */
  private void fitRow(int n, int v, int index, int count) {
    AxisCoefficients slopeOfFirst = tables[n][0];
    AxisCoefficients slopeOfSecond = tables[n][1];
    AxisCoefficients bendOfFirst = tables[n][2];
    AxisCoefficients bendOfSecond = tables[n][3];
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector first = jumps[n].load(v, i);
      DoubleVector second = jumps[n + 1].load(v, i);
      DoubleVector half =
          first.mul(slopeOfFirst.load(index, i)).add(second.mul(slopeOfSecond.load(index, i)));
      DoubleVector bend =
          first.mul(bendOfFirst.load(index, i)).add(second.mul(bendOfSecond.load(index, i)));

      parabolas.store(n, i, half.sub(bend));
      parabolas.store(3 + n, i, half.add(bend));
      parabolas.store(6 + n, i, bend.mul(39).fma(bend, half.mul(half)));
    }
  }

  /** Replaces each parabola's roughness by the factor on its ideal weight. */
  private void weighRow(int sized, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector size = sizes.load(sized, i).mul(SMOOTH);
      DoubleVector floor = size.mul(size);
      DoubleVector spread = parabolas.load(6, i).sub(parabolas.load(8, i));
      DoubleVector first = spread.div(parabolas.load(6, i).add(floor));
      DoubleVector middle = spread.div(parabolas.load(7, i).add(floor));
      DoubleVector last = spread.div(parabolas.load(8, i).add(floor));
      parabolas.store(6, i, first.fma(first, splat(1)));
      parabolas.store(7, i, middle.fma(middle, splat(1)));
      parabolas.store(8, i, last.fma(last, splat(1)));
    }
  }

  private void blendRow(int v, int face, Row out, int index, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector first = parabolas.load(6, i).mul(tables[0][4 + face].load(index, i));
      DoubleVector middle = parabolas.load(7, i).mul(tables[1][4 + face].load(index, i));
      DoubleVector last = parabolas.load(8, i).mul(tables[2][4 + face].load(index, i));
      DoubleVector sum =
          middle.fma(
              parabolas.load(3 * face + 1, i),
              first
                  .mul(parabolas.load(3 * face, i))
                  .add(last.mul(parabolas.load(3 * face + 2, i))));
      out.store(v, i, sum.div(first.add(last).add(middle)));
    }
  }

  private void setFacesOfRow(Stencil cells, int v, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      cells.setFaces(v, i, drops.load(v, i), rises.load(v, i));
    }
  }
}
