package schwirl.solver.implicit;

import static schwirl.solver.time.Bdf2.EARLIER;
import static schwirl.solver.time.Bdf2.ITERATE;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;
import schwirl.solver.time.StepHistory;

/**
 * Extrapolates a subdomain's last states in time, and measures how near a step's solution came to
 * each degree of polynomial.
 */
final class Predictor {
  /** As in {@link VectorOps}: four wide on every machine, so that sums have the same bits. */
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;

  private static final int START = 2;

  private final Subdomain subdomain;

  Predictor(Subdomain subdomain) {
    this.subdomain = subdomain;
  }

  /** Sets the cells of the iterate to the polynomial of a degree, a step after the last state. */
  void extrapolate(int degree, double step) {
    StepHistory.Weights weights = subdomain.history().extrapolation(degree, step);
    double[] current = cells(Slot.CURRENT);
    double[] previous = cells(subdomain.previous());
    double[] iterate = cells(ITERATE);
    VectorOps.addDifferenceToRow(current, weights.previous(), previous, current, iterate);
    if (degree == StepHistory.HIGHEST_DEGREE) {
      VectorOps.addDifferenceToRow(iterate, weights.earlier(), cells(EARLIER), previous, iterate);
    }
  }

  /**
   * Sets, for each degree, the sum of the squares by which the iterate differs from that
   * polynomial. A degree for which states are missing counts as the highest that there is.
   *
   * @param weights multiply the differences, and are 0 outside the owned gas
   */
  void misses(double step, double[] weights, double[] squares) {
    StepHistory history = subdomain.history();
    int highest = history.availableDegree();
    missesRow(
        history.extrapolation(Math.min(1, highest), step).previous(),
        history.extrapolation(highest, step),
        weights,
        squares);
  }

  private void missesRow(
      double line, StepHistory.Weights parabola, double[] weights, double[] squares) {
    double[] iterate = cells(ITERATE);
    double[] current = cells(Slot.CURRENT);
    // A slot that holds no state may hold anything.
    double[] previous = line == 0 ? current : cells(subdomain.previous());
    double[] earlier = parabola.earlier() == 0 ? previous : cells(EARLIER);
    DoubleVector zero = DoubleVector.zero(FOUR);
    DoubleVector constants = zero;
    DoubleVector lines = zero;
    DoubleVector parabolas = zero;
    for (int i = START, end = weights.length - 8 + START; i < end; i += 4) {
      DoubleVector weight = at(weights, i);
      VectorMask<Double> gas = zero.lt(weight);
      DoubleVector next = zero.blend(at(iterate, i).sub(at(current, i)).mul(weight), gas);
      DoubleVector last = zero.blend(at(current, i).sub(at(previous, i)).mul(weight), gas);
      DoubleVector before = zero.blend(at(previous, i).sub(at(earlier, i)).mul(weight), gas);
      DoubleVector offLine = next.add(last.mul(line));
      DoubleVector offParabola =
          next.add(last.mul(parabola.previous())).add(before.mul(parabola.earlier()));
      constants = next.fma(next, constants);
      lines = offLine.fma(offLine, lines);
      parabolas = offParabola.fma(offParabola, parabolas);
    }
    squares[0] = constants.lane(0) + constants.lane(1) + constants.lane(2) + constants.lane(3);
    squares[1] = lines.lane(0) + lines.lane(1) + lines.lane(2) + lines.lane(3);
    squares[2] = parabolas.lane(0) + parabolas.lane(1) + parabolas.lane(2) + parabolas.lane(3);
  }

  private static DoubleVector at(double[] values, int i) {
    return DoubleVector.fromArray(FOUR, values, i);
  }

  private double[] cells(Slot slot) {
    return subdomain.cells(slot).raw();
  }
}
