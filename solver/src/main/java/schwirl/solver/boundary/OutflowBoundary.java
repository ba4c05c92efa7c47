package schwirl.solver.boundary;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;

import java.util.List;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.boundary.condition.BoundaryFaces;

/**
 * The partly reflecting outflow of Rudy and Strikwerda (1980) and Poinsot and Lele (1992).
 *
 * <p>Each face remembers its entering wave as a pressure and a normal velocity that lie on it. The
 * velocity drifts until the face's mean pressure is the target. A single Riemann invariant would
 * not do: it changes with the impedance, so hot gas leaving would send sound back.
 *
 * <p>A face that has driven a shock upstream holds its pressure outright from then on, since the
 * wave that it remembered is gone. A negative remembered pressure marks it.
 */
final class OutflowBoundary extends CharacteristicBoundary {
  /** The numbers that a face remembers: the pressure, then the velocity. */
  static final int STATE_PER_FACE = 2;

  private final CachedValues target;
  private final double length;
  private final double relaxation;
  private final boolean rigid;
  private final int start;
  private final double[] shocked = new double[variables];

  /** Keeps its numbers in a state's boundary state from {@code start} on. */
  OutflowBoundary(
      BoundaryFaces surface, Setting setting, BoundaryCondition.Outflow outflow, int start) {
    super(surface, setting);
    target = atFaces(List.of(outflow.pressure()));
    length = outflow.length();
    rigid = outflow.rigid();
    relaxation = outflow.relaxation();
    this.start = start;
  }

  /** Where a face's numbers start in a state's boundary state. */
  int offset(int face) {
    return start + STATE_PER_FACE * face;
  }

  /** Takes the entering wave from the gas as it is, so that the boundary starts quietly. */
  void begin(State state) {
    for (int face = 0; face < inner.length; face++) {
      readInside(state.cells(), face, inside);
      state.boundaryState()[offset(face)] = inside[PRESSURE];
      state.boundaryState()[offset(face) + 1] = inside[normal];
    }
  }

  /**
   * Adds {@code span} times the boundary state's rate of change in {@code from}, whose ghosts are
   * set.
   */
  void relax(State from, double time, double span, double[] boundaryState) {
    target.moveTo(time);
    for (int face = 0; face < inner.length; face++) {
      readInside(from.cells(), face, inside);
      if (from.boundaryState()[offset(face)] < 0 || drivesShock(face, shocked)) {
        boundaryState[offset(face)] = -target.get(face, 0);
      } else if (!rigid) {
        boundaryState[offset(face) + 1] += drift(from, face, span);
      }
    }
  }

  /** The change in a face's remembered velocity over a span of time. */
  private double drift(State from, int face, double span) {
    readFace(from.cells(), face, inside);
    double machSquared =
        inside[normal] * inside[normal] * inside[DENSITY] / (gas.gamma() * inside[PRESSURE]);
    // The rate relaxation c (1 - M^2) / L, over the impedance that turns a pressure into a
    // velocity.
    double rate = relaxation * Math.max(0, 1 - machSquared) / (length * inside[DENSITY]);
    // An implicit step can outlast the relaxation, which must not then overshoot.
    double held =
        Math.min(span, length / (relaxation * gas.soundSpeed(inside[DENSITY], inside[PRESSURE])));
    return surface.side().sign() * held * rate * (inside[PRESSURE] - target.get(face, 0));
  }

  /** By the Rankine-Hugoniot conditions, for a target above what a standing shock can hold. */
  @Override
  boolean drivesShock(int face, double[] primitive) {
    double leaving = surface.side().sign() * inside[normal];
    double pressure = target.get(face, 0);
    if (leaving <= 0
        || leaving * leaving * inside[DENSITY] < gas.gamma() * inside[PRESSURE]
        || pressure <= gas.standingShockPressure(inside[DENSITY], inside[PRESSURE], leaving)) {
      return false;
    }
    double ahead = (gas.gamma() + 1) * pressure + (gas.gamma() - 1) * inside[PRESSURE];
    double behind = (gas.gamma() - 1) * pressure + (gas.gamma() + 1) * inside[PRESSURE];
    System.arraycopy(inside, 0, primitive, 0, variables);
    primitive[DENSITY] *= ahead / behind;
    primitive[PRESSURE] = pressure;
    primitive[normal] -=
        surface.side().sign()
            * (pressure - inside[PRESSURE])
            * Math.sqrt(2 / (inside[DENSITY] * ahead));
    return true;
  }

  @Override
  void moveTo(double time) {
    target.moveTo(time);
  }

  @Override
  void readOutside(State state, int face, double[] primitive) {
    System.arraycopy(inside, 0, primitive, 0, variables);
    boolean held = rigid || state.boundaryState()[offset(face)] < 0;
    double pressure = held ? target.get(face, 0) : state.boundaryState()[offset(face)];
    // Gas that flows back in keeps the entropy of the gas inside.
    primitive[DENSITY] /= 1 + (inside[PRESSURE] - pressure) / (gas.gamma() * pressure);
    primitive[PRESSURE] = pressure;
    primitive[normal] =
        held
            ? inside[normal]
                + surface.side().sign()
                    * (inside[PRESSURE] - pressure)
                    / (inside[DENSITY] * gas.soundSpeed(inside[DENSITY], inside[PRESSURE]))
            : state.boundaryState()[offset(face) + 1];
  }

  @Override
  boolean imposesSupersonicInflow() {
    return false;
  }
}
