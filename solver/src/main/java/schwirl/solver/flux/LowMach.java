package schwirl.solver.flux;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;
import static schwirl.solver.simd.Lanes.larger;
import static schwirl.solver.simd.Lanes.splat;
import static schwirl.solver.simd.Lanes.zero;

import jdk.incubator.vector.DoubleVector;
import schwirl.solver.physics.Gas;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/**
 * Shrinks the jump in velocity at each face in proportion to the Mach number there (Thornber and
 * others 2008; Rieper 2011). An upwind flux damps that jump at the speed of sound, which swamps a
 * slow flow. The jump in pressure stays, and keeps neighbouring pressures coupled.
 */
public final class LowMach {
  /** The share of each jump that a preconditioner keeps; with less, its sweeps grow. */
  public static final double PRECONDITIONING = 0.35;

  private final double gamma;
  private final boolean shearToo;
  private final double least;
  private final int momentumEnd;

  /** Leaves at least the share {@code least} of each jump. */
  public LowMach(Gas gas, FluxScheme flux, double least) {
    gamma = gas.gamma();
    shearToo = flux.shear() == FluxScheme.Shear.SMEARED;
    this.least = least;
    momentumEnd = gas.layout().momentumEnd();
  }

  /** Changes the states in place, with the spare variable of {@code scratch} as room. */
  public void apply(Row left, Row right, int normal, Row scratch, int count) {
    int spare = left.variables();
    for (int v = VELOCITY; v < momentumEnd; v++) {
      addSquaresOfRow(left, right, v, scratch, spare, count);
    }
    sharesOfRow(left, right, scratch, spare, count);
    for (int v = VELOCITY; v < momentumEnd; v++) {
      if (v == normal || shearToo) {
        shrinkRow(left, right, v, scratch, spare, count);
      }
    }
  }

  private static void addSquaresOfRow(Row left, Row right, int v, Row out, int spare, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector a = left.load(v, i);
      DoubleVector b = right.load(v, i);
      DoubleVector squares = a.mul(a).add(b.mul(b));
      if (v == VELOCITY) {
        out.store(spare, i, squares);
      } else {
        out.store(spare, i, squares.add(out.load(spare, i)));
      }
    }
  }

  /** Half the share of each jump to take away. */
  private void sharesOfRow(Row left, Row right, Row out, int spare, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector density = left.load(DENSITY, i).add(right.load(DENSITY, i));
      DoubleVector pressure = left.load(PRESSURE, i).add(right.load(PRESSURE, i));
      DoubleVector mach = out.load(spare, i).mul(density).div(pressure.mul(2 * gamma)).sqrt();
      out.store(spare, i, larger(splat(1).sub(larger(mach, splat(least))), zero()).mul(0.5));
    }
  }

  private static void shrinkRow(Row left, Row right, int v, Row shares, int spare, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector a = left.load(v, i);
      DoubleVector b = right.load(v, i);
      DoubleVector shift = b.sub(a).mul(shares.load(spare, i));
      left.store(v, i, a.add(shift));
      right.store(v, i, b.sub(shift));
    }
  }
}
