package schwirl.decomposition.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.decomposition.linear.DenseSystem.diagonalMatrix;
import static schwirl.decomposition.linear.DenseSystem.randomMatrix;
import static schwirl.decomposition.linear.DenseSystem.rms;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import schwirl.decomposition.linear.DenseSystem.Solution;

class GmresTest {
  private static Solution solve(
      DenseSystem system, Preconditioner m, int maxIterations, double[] b) {
    return system.solve(new Gmres(system, system, m, maxIterations), b, 0);
  }

  @Property(seed = "1", tries = 50)
  void agreesWithTheFlexibleMethodInDoublePrecision(@ForAll long seed) {
    Random random = new Random(seed);
    int n = random.nextInt(8, 40);
    int iterations = random.nextInt(1, 4);
    DenseSystem system = new DenseSystem(randomMatrix(random, n), random.nextInt(1, 5));
    double[] b = random.doubles(n, -1, 1).toArray();
    Preconditioner m = system.identity();
    Solution solution = solve(system, m, iterations, b);
    assertThat(solution.x())
        .containsExactly(
            system.solve(new Fgmres(system, system, m, iterations), b, 0).x(), within(1e-5 / n));
    assertThat(solution.residualNorm())
        .isCloseTo(rms(system.residual(b, solution.x())), within(1e-5));
  }

  @Property(seed = "2", tries = 30)
  void reachesDoublePrecisionWhenItsCallerRestartsIt(@ForAll long seed) {
    Random random = new Random(seed);
    DenseSystem system = new DenseSystem(randomMatrix(random, 30), 3);
    double[] exact = random.doubles(30, -1, 1).toArray();
    double[] b = system.times(exact);
    double[] x = new double[30];
    for (int restart = 0; restart < 4; restart++) {
      Solution correction = solve(system, system.jacobi(0, 1), 20, system.residual(b, x));
      assertThat(correction.iterations()).isLessThan(10);
      Arrays.setAll(x, i -> x[i] + correction.x()[i]);
    }
    assertThat(x).containsExactly(exact, within(1e-13));
  }

  /** The last iteration leaves only rounding, whose norm takes a reduction of its own. */
  @Test
  void takesOneProductAndOneReductionForEachDistinctEigenvalue() {
    DenseSystem system = new DenseSystem(diagonalMatrix(1, 2, 5, 1, 2, 5, 5), 3);
    Solution solution = solve(system, system.identity(), 7, new double[] {1, 4, 15, 4, 10, 30, 35});
    assertThat(solution.x()).containsExactly(new double[] {1, 2, 3, 4, 5, 6, 7}, within(1e-4));
    assertThat(system.products()).isEqualTo(3);
    assertThat(system.reductions()).isEqualTo(4);
  }

  @Test
  void aRightSideInTheNullSpaceBreaksDownWithNoChange() {
    DenseSystem system = new DenseSystem(diagonalMatrix(1, 0), 1);
    Solution solution = solve(system, system.identity(), 2, new double[] {0, 1});
    assertThat(solution.iterations()).isZero();
    assertThat(solution.x()).containsOnly(0);
  }

  /** The first iteration minimises |b - y A b|, at y = (b, A b) / (A b, A b) = 4 / 10. */
  @Test
  void aProductThatIsNotFiniteLeavesTheLastGoodSolution() {
    DenseSystem system = new DenseSystem(diagonalMatrix(1, 3), 2);
    Preconditioner failing =
        system.preconditioner(r -> system.products() == 1 ? new double[] {Double.NaN, 0} : r);
    Solution solution = solve(system, failing, 2, new double[] {1, 1});
    assertThat(solution.iterations()).isEqualTo(1);
    assertThat(solution.x()).containsExactly(new double[] {0.4, 0.4}, within(1e-6));
  }

  @Test
  void aRightSideOfZerosTakesNoProduct() {
    DenseSystem system = new DenseSystem(diagonalMatrix(1, 3), 1);
    assertThat(solve(system, system.identity(), 2, new double[2]).x()).containsOnly(0);
    assertThat(system.products()).isZero();
  }
}
