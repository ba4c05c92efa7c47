package schwirl.decomposition.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class HessenbergTest {
  @Property(seed = "1", tries = 50)
  void agreesWithHouseholderLeastSquares(@ForAll long seed) {
    Random random = new Random(seed);
    int n = random.nextInt(1, 8);
    RealVector right = new ArrayRealVector(n + 1);
    right.setEntry(0, random.nextDouble(0.5, 2));
    RealMatrix h = new Array2DRowRealMatrix(n + 1, n);
    Hessenberg problem = new Hessenberg(n, right.getEntry(0));
    for (int j = 0; j < n; j++) {
      double[] column = random.doubles(j + 2, -1, 1).toArray();
      column[j + 1] = random.nextDouble(0.5, 2);
      for (int i = 0; i < column.length; i++) {
        h.setEntry(i, j, column[i]);
      }
      assertThat(problem.addColumn(column)).isTrue();
    }
    RealVector y = new QRDecomposition(h).getSolver().solve(right);
    assertThat(problem.solution()).containsExactly(y.toArray(), within(1e-12));
    assertThat(problem.residualNorm()).isCloseTo(h.operate(y).getDistance(right), within(1e-12));
  }

  /** The least of |(5, 0) - y (3, 4)| is 4, at y = 15 / 25. */
  @Test
  void aColumnOfZerosOrNaNIsRefusedAndChangesNothing() {
    Hessenberg problem = new Hessenberg(2, 5);
    problem.addColumn(new double[] {3, 4});
    assertThat(problem.addColumn(new double[3])).isFalse();
    assertThat(problem.addColumn(new double[] {1, 1, Double.NaN})).isFalse();
    assertThat(problem.solution()).containsExactly(new double[] {0.6}, within(1e-15));
    assertThat(problem.residualNorm()).isCloseTo(4, within(1e-15));
  }
}
