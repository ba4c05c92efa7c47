package schwirl.solver.boundary;

import schwirl.solver.gas.FlowField;

/** Entering waves come from a given state. */
final class FarfieldBoundary extends CharacteristicBoundary {
  private final Samples given;

  FarfieldBoundary(Surface surface, Setting setting, FlowField state) {
    super(surface, setting);
    given = atFaces(state.primitives());
  }

  @Override
  void moveTo(double time) {
    given.moveTo(time);
  }

  @Override
  void readOutside(State state, int face, double[] primitive) {
    given.read(face, primitive);
  }

  @Override
  boolean imposesSupersonicInflow() {
    return true;
  }
}
