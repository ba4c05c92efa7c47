package schwirl.solver.boundary;

import schwirl.solver.boundary.condition.BoundaryFaces;

/** Repeats the last owned cell. */
final class TransmissiveBoundary extends GhostFiller {
  TransmissiveBoundary(BoundaryFaces surface, Setting setting) {
    super(surface, setting);
  }

  @Override
  void fill(State state, double time, int layer) {
    repeat(state.cells(), layer);
  }

  @Override
  double inverseDt(State state) {
    return 0;
  }
}
