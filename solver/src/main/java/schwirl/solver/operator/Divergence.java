package schwirl.solver.operator;

import static schwirl.solver.simd.Lanes.splat;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import schwirl.solver.grid.AxisCoefficients;
import schwirl.solver.grid.CellGeometry;
import schwirl.solver.grid.Grid;
import schwirl.solver.simd.Lanes;

/**
 * The flux divergence of a row of Cartesian cells. It multiplies by inverse widths, which rounds
 * otherwise than areas over volumes would, so each {@link CellGeometry} has a kernel of its own.
 */
final class Divergence {
  private final boolean hasZ;
  private final AxisCoefficients[] perWidth = new AxisCoefficients[3];

  private Divergence(Grid grid) {
    hasZ = grid.dimension() > 2;
    Arrays.setAll(perWidth, grid::inverseWidths);
  }

  static Divergence of(Grid grid) {
    return switch (grid.geometry()) {
      case CellGeometry.Cartesian _ -> new Divergence(grid);
    };
  }

  /** What leaves the cells from {@code first + i} on, for a unit volume. */
  private DoubleVector outflow(
      Sweep sweep, int v, int first, int i, double perWidthY, double perWidthZ) {
    DoubleVector alongX =
        sweep.above(0).load(v, i).sub(sweep.below(0).load(v, i)).mul(perWidth[0].along(first, i));
    DoubleVector inPlane =
        sweep.above(1).load(v, i).sub(sweep.below(1).load(v, i)).fma(splat(perWidthY), alongX);
    return hasZ
        ? sweep.above(2).load(v, i).sub(sweep.below(2).load(v, i)).fma(splat(perWidthZ), inPlane)
        : inPlane;
  }

  /** Writes minus the divergence of one variable, for a whole row, to {@code out[at]} on. */
  void rhsOfRow(Sweep sweep, int v, int j, int k, double[] out, int at, int count) {
    double perWidthY = perWidth[1].at(j);
    double perWidthZ = perWidth[2].at(k);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      Lanes.store(out, at, i, outflow(sweep, v, 0, i, perWidthY, perWidthZ).neg());
    }
  }

  /**
   * Writes {@code start + weight * (earlier - start) - span * divergence} for one variable, in one
   * pass.
   */
  void combineRow(
      Sweep sweep,
      int v,
      int first,
      int j,
      int k,
      double span,
      double[] start,
      double[] earlier,
      double weight,
      double[] out,
      int at,
      int count) {
    double perWidthY = perWidth[1].at(j);
    double perWidthZ = perWidth[2].at(k);

    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector gain = outflow(sweep, v, first, i, perWidthY, perWidthZ).mul(-span);
      DoubleVector base = Lanes.load(start, at, i);
      if (weight == 0) {
        Lanes.store(out, at, i, base.add(gain));
      } else {
        Lanes.store(
            out, at, i, base.add(Lanes.load(earlier, at, i).sub(base).fma(splat(weight), gain)));
      }
    }
  }
}
