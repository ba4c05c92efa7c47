package schwirl.decomposition.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The small least-squares problem of GMRES, kept triangular by Givens rotations as it grows. */
final class Hessenberg {
  private final List<double[]> columns = new ArrayList<>();
  private final double[] cosines;
  private final double[] sines;
  private final double[] right;

  /** For a right side that is {@code norm} times the first unit vector. */
  Hessenberg(int most, double norm) {
    cosines = new double[most];
    sines = new double[most];
    right = new double[most + 1];
    right[0] = norm;
  }

  /** Takes over a column, which is one longer than the last. False if it is of no use. */
  boolean add(double[] column) {
    int last = columns.size();
    for (int n = 0; n < last; n++) {
      rotate(n, column);
    }
    double length = StrictMath.hypot(column[last], column[last + 1]);
    if (length == 0 || !Double.isFinite(length)) {
      return false;
    }
    cosines[last] = column[last] / length;
    sines[last] = column[last + 1] / length;
    rotate(last, column);
    rotate(last, right);
    return columns.add(column);
  }

  private void rotate(int n, double[] values) {
    double first = values[n];
    values[n] = cosines[n] * first + sines[n] * values[n + 1];
    values[n + 1] = cosines[n] * values[n + 1] - sines[n] * first;
  }

  /** The norm of what the best solution leaves of the right side. */
  double left() {
    return Math.abs(right[columns.size()]);
  }

  double[] solution() {
    double[] weights = Arrays.copyOf(right, columns.size());
    for (int n = weights.length - 1; n >= 0; n--) {
      weights[n] /= columns.get(n)[n];
      for (int row = 0; row < n; row++) {
        weights[row] -= weights[n] * columns.get(n)[row];
      }
    }
    return weights;
  }
}
