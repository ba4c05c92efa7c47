package schwirl.solver.flux;

import static schwirl.solver.simd.Lanes.larger;

import jdk.incubator.vector.DoubleVector;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/**
 * Rusanov (1961): the faster wave's speed in both directions. The safest flux, and the most
 * diffusive.
 */
final class Rusanov extends Hll {
  @Override
  void adjustWavesOfRow(Row waves, int spare, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector fastest = larger(waves.load(spare, i), waves.load(spare + 1, i));
      waves.store(spare, i, fastest);
      waves.store(spare + 1, i, fastest);
    }
  }
}
