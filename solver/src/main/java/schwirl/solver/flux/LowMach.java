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
  /**
   * In a preconditioner, the product of the factors on the jumps in velocity and in pressure. With
   * less, its sweeps grow.
   */
  public static final double BALANCE = 0.35;

  private final double gamma;
  private final boolean shearToo;
  private final int momentumEnd;
  private double least;
  private boolean balanced;

  /** Leaves at least the share {@code least} of each jump. */
  public LowMach(Gas gas, FluxScheme flux, double least) {
    gamma = gas.gamma();
    shearToo = flux.shear() == FluxScheme.Shear.SMEARED;
    this.least = least;
    momentumEnd = gas.layout().momentumEnd();
  }

  /**
   * Changes the least share, for a preconditioner. Below {@link #BALANCE} it then enlarges the jump
   * in pressure in return, as a flux that is preconditioned after Turkel (1987) does.
   */
  public void balanceFrom(double share) {
    least = share;
    balanced = share < BALANCE;
  }

  /** Changes the states in place, with the spare variable of {@code scratch} as room. */
  public void apply(Row left, Row right, int normal, Row scratch, int count) {
    int spare = left.variables();
    for (int v = VELOCITY; v < momentumEnd; v++) {
      addSquaresOfRow(left, right, v, scratch, spare, count);
    }
    if (balanced) {
      addPressureJumpOfRow(left, right, scratch, spare, count);
    }
    sharesOfRow(left, right, scratch, spare, count);
    if (balanced) {
      enlargeRow(left, right, scratch, spare, count);
    }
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

  /**
   * Counts the speed that the jump in pressure could drive (Darmofal and Siu 1999). That keeps the
   * enlarged jump well below the pressure itself.
   */
  private static void addPressureJumpOfRow(Row left, Row right, Row out, int spare, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector density = left.load(DENSITY, i).add(right.load(DENSITY, i));
      DoubleVector jump = right.load(PRESSURE, i).sub(left.load(PRESSURE, i));
      out.store(spare, i, larger(out.load(spare, i), jump.abs().mul(4).div(density)));
    }
  }

  /** The densities follow the pressures at constant entropy. */
  private void enlargeRow(Row left, Row right, Row shares, int spare, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector a = left.load(PRESSURE, i);
      DoubleVector b = right.load(PRESSURE, i);
      DoubleVector factor = splat(BALANCE).div(splat(1).sub(shares.load(spare, i).mul(2)));
      DoubleVector shift = larger(factor.sub(1), zero()).mul(b.sub(a)).mul(0.5);
      DoubleVector swelling = shift.div(a.add(b).mul(0.5 * gamma));
      left.store(PRESSURE, i, a.sub(shift));
      right.store(PRESSURE, i, b.add(shift));
      left.store(DENSITY, i, left.load(DENSITY, i).mul(splat(1).sub(swelling)));
      right.store(DENSITY, i, right.load(DENSITY, i).mul(swelling.add(1)));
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
