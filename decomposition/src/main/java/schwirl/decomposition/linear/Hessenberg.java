package schwirl.decomposition.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The least-squares problem of GMRES (Saad and Schultz 1986): minimise {@code |beta e1 - H y|} for
 * an upper Hessenberg matrix H. Givens rotations make each new column triangular, so the least
 * residual is known at every iteration without solving for y.
 */
final class Hessenberg {
  private final List<double[]> columns = new ArrayList<>();
  private final double[] cosines;
  private final double[] sines;
  private final double[] rightHandSide;

  Hessenberg(int maxColumns, double beta) {
    cosines = new double[maxColumns];
    sines = new double[maxColumns];
    rightHandSide = new double[maxColumns + 1];
    rightHandSide[0] = beta;
  }

  /**
   * Keeps and rotates the array of column j, which has j + 2 entries. At a breakdown, where the
   * column depends on the others or is not finite, it returns false and the problem stays as it
   * was.
   */
  boolean addColumn(double[] column) {
    int j = columns.size();
    for (int i = 0; i < j; i++) {
      rotate(i, column);
    }
    double diagonal = StrictMath.hypot(column[j], column[j + 1]);
    if (diagonal == 0 || !Double.isFinite(diagonal)) {
      return false;
    }
    cosines[j] = column[j] / diagonal;
    sines[j] = column[j + 1] / diagonal;
    rotate(j, column);
    rotate(j, rightHandSide);
    columns.add(column);
    return true;
  }

  private void rotate(int i, double[] values) {
    double first = values[i];
    values[i] = cosines[i] * first + sines[i] * values[i + 1];
    values[i + 1] = cosines[i] * values[i + 1] - sines[i] * first;
  }

  /** The least value of {@code |beta e1 - H y|}. */
  double residualNorm() {
    return Math.abs(rightHandSide[columns.size()]);
  }

  /** The y that attains it, by back substitution. */
  double[] solution() {
    double[] y = Arrays.copyOf(rightHandSide, columns.size());
    for (int j = y.length - 1; j >= 0; j--) {
      y[j] /= columns.get(j)[j];
      for (int i = 0; i < j; i++) {
        y[i] -= y[j] * columns.get(j)[i];
      }
    }
    return y;
  }
}
