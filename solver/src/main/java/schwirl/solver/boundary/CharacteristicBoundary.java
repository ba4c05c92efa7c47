package schwirl.solver.boundary;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;

import schwirl.solver.boundary.condition.BoundaryFaces;

/**
 * An open boundary at which the leaving waves come from the gas inside and the entering ones from a
 * state outside, by the characteristics linearised about the inner cell.
 */
abstract class CharacteristicBoundary extends GhostFiller {
  /**
   * Over this range of normal Mach numbers the two sides' gas is blended. With a sudden switch, a
   * flow along the boundary may have no steady state.
   */
  private static final double GRAZING = 1e-4;

  final double[] inside = new double[variables];
  private final double[] outside = new double[variables];

  CharacteristicBoundary(BoundaryFaces surface, Setting setting) {
    super(surface, setting);
  }

  /** Prepares for the calls of {@link #readOutside} at this time. */
  abstract void moveTo(double time);

  /** Gives the primitive state beyond a face. {@link #inside} holds the one before it. */
  abstract void readOutside(State state, int face, double[] primitive);

  /** Whether the outside state is whole, so that it can be imposed on gas that enters fast. */
  abstract boolean imposesSupersonicInflow();

  /**
   * Whether a shock enters against gas that leaves faster than sound. If so, gives the state behind
   * it.
   */
  boolean drivesShock(int face, double[] primitive) {
    return false;
  }

  @Override
  final void fill(State state, double time, int layer) {
    double[] cells = state.cells();
    if (layer > 1) {
      extend(cells, layer);
      return;
    }
    moveTo(time);
    for (int face = 0; face < inner.length; face++) {
      readInside(cells, face, inside);
      if (drivesShock(face, outside)) {
        writeFace(outside, cells, face);
      } else {
        readOutside(state, face, outside);
        writeFace(meet(), cells, face);
      }
    }
  }

  /** The state at the face, left in one of the two arrays. */
  private double[] meet() {
    int sign = surface.side().sign();
    double sound = gas.soundSpeed(inside[DENSITY], inside[PRESSURE]);
    double leaving = sign * inside[normal];
    if (leaving >= sound) {
      return inside;
    }
    double beyond = sign * outside[normal];
    if (imposesSupersonicInflow()
        && beyond < 0
        && beyond * beyond * outside[DENSITY] >= gas.gamma() * outside[PRESSURE]) {
      return outside;
    }
    double impedance = inside[DENSITY] * sound;
    double pressure = 0.5 * (inside[PRESSURE] + outside[PRESSURE] + impedance * (leaving - beyond));
    if (!(pressure > 0)) {
      // An expansion too strong to linearise: leave it to the Riemann solver.
      return outside;
    }
    double speed = leaving + (inside[PRESSURE] - pressure) / impedance;
    compress(inside, pressure);
    compress(outside, pressure);
    double entering = Math.clamp(0.5 - speed / (GRAZING * sound), 0, 1);
    double[] upwind = entering == 1 ? outside : inside;
    for (int v = 0; v < variables && entering > 0 && entering < 1; v++) {
      upwind[v] += entering * (outside[v] - inside[v]);
    }
    upwind[normal] = sign * speed;
    return upwind;
  }

  private void compress(double[] state, double pressure) {
    state[DENSITY] *= 1 + (pressure - state[PRESSURE]) / (gas.gamma() * state[PRESSURE]);
    state[PRESSURE] = pressure;
  }
}
