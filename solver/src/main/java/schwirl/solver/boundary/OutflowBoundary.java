package schwirl.solver.boundary;

import static schwirl.solver.gas.Variables.DENSITY;
import static schwirl.solver.gas.Variables.PRESSURE;

import java.util.List;
import schwirl.solver.gas.Gas;
import schwirl.solver.grid.Grid;

/**
 * The partly reflecting outflow of Rudy and Strikwerda (1980) and Poinsot and Lele (1992).
 *
 * <p>Each face remembers its entering wave as a pressure and a normal velocity that lie on it. The
 * velocity drifts until the face's mean pressure is the target. A single Riemann invariant would
 * not do: it changes with the impedance, so hot gas leaving would send sound back.
 */
final class OutflowBoundary extends CharacteristicBoundary {
  /** The numbers that a face remembers: the pressure, then the velocity. */
  static final int MEMORY = 2;

  private static final double RELAXATION = 0.25;

  private final Samples target;
  private final double length;
  private final boolean rigid;
  private final int start;

  /** Keeps its numbers in a state's memory from {@code start} on. */
  OutflowBoundary(Surface surface, Grid grid, Gas gas, Condition.Outflow outflow, int start) {
    super(surface, grid, gas);
    target = atFaces(List.of(outflow.pressure()));
    length = outflow.length();
    rigid = outflow.rigid();
    this.start = start;
  }

  /** Where a face's numbers start in a state's memory. */
  int slot(int face) {
    return start + MEMORY * face;
  }

  /** Takes the entering wave from the gas as it is, so that the boundary starts quietly. */
  void begin(State state) {
    for (int face = 0; face < inner.length; face++) {
      gas.toPrimitive(state.cells(), inner[face], grid.plane(), inside);
      state.memory()[slot(face)] = inside[PRESSURE];
      state.memory()[slot(face) + 1] = inside[normal];
    }
  }

  /** Adds {@code span} times the memory's rate of change in {@code from}, whose ghosts are set. */
  void relax(State from, double time, double span, double[] memory) {
    target.moveTo(time);
    for (int face = 0; face < inner.length; face++) {
      gas.toPrimitive(from.cells(), inner[face] + outward, grid.plane(), inside);
      double machSquared =
          inside[normal] * inside[normal] * inside[DENSITY] / (gas.gamma() * inside[PRESSURE]);
      // The rate 0.25 c (1 - M^2) / L, over the impedance that turns a pressure into a velocity.
      double rate = RELAXATION * Math.max(0, 1 - machSquared) / (length * inside[DENSITY]);
      // An implicit step can outlast the relaxation, which must not then overshoot.
      double held =
          Math.min(span, length / (RELAXATION * gas.soundSpeed(inside[DENSITY], inside[PRESSURE])));
      memory[slot(face) + 1] +=
          surface.side().sign() * held * rate * (inside[PRESSURE] - target.get(face, 0));
    }
  }

  @Override
  void moveTo(double time) {
    if (rigid) {
      target.moveTo(time);
    }
  }

  @Override
  void readOutside(State state, int face, double[] primitive) {
    System.arraycopy(inside, 0, primitive, 0, variables);
    double pressure = rigid ? target.get(face, 0) : state.memory()[slot(face)];
    // Gas that flows back in keeps the entropy of the gas inside.
    primitive[DENSITY] /= 1 + (inside[PRESSURE] - pressure) / (gas.gamma() * pressure);
    primitive[PRESSURE] = pressure;
    primitive[normal] =
        rigid
            ? inside[normal]
                + surface.side().sign()
                    * (inside[PRESSURE] - pressure)
                    / (inside[DENSITY] * gas.soundSpeed(inside[DENSITY], inside[PRESSURE]))
            : state.memory()[slot(face) + 1];
  }

  @Override
  boolean imposesSupersonicInflow() {
    return false;
  }
}
