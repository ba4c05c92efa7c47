package schwirl.solver.boundary;

/** Repeats the last owned cell. */
final class TransmissiveBoundary extends Boundary {
  TransmissiveBoundary(Surface surface, Setting setting) {
    super(surface, setting);
  }

  @Override
  void fill(State state, double time, int layer) {
    repeat(state.cells(), layer);
  }

  @Override
  double rate(State state) {
    return 0;
  }
}
