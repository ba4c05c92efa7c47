package schwirl.solver.boundary;

import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.physics.PrescribedState;

/** Entering waves come from a given state. */
final class FarfieldBoundary extends CharacteristicBoundary {
  private final CachedValues given;

  FarfieldBoundary(BoundaryFaces surface, Setting setting, PrescribedState state) {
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
