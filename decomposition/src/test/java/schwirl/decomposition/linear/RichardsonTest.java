package schwirl.decomposition.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.decomposition.linear.DenseSystem.diagonalMatrix;
import static schwirl.decomposition.linear.DenseSystem.randomMatrix;
import static schwirl.decomposition.linear.DenseSystem.rms;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.decomposition.linear.DenseSystem.Solution;

class RichardsonTest {
  private static Richardson solver(DenseSystem system, int maxIterations, Preconditioner... m) {
    return new Richardson(system, system, List.of(m), maxIterations, Double.POSITIVE_INFINITY);
  }

  @Property(seed = "1", tries = 50)
  void jacobiSolvesADominantMatrixInAnyNumberOfParts(@ForAll long seed) {
    Random random = new Random(seed);
    int n = random.nextInt(1, 13);
    DenseSystem system = new DenseSystem(randomMatrix(random, n), random.nextInt(1, 5));
    double[] x = random.doubles(n, -1, 1).toArray();
    assertThat(system.solve(solver(system, 200, system.jacobi(0, 1)), system.times(x), 1e-11).x())
        .containsExactly(x, within(1e-10));
  }

  /** With A = a and no preconditioner, each iteration multiplies the residual by 1 - a. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "slow and stops at the target, 0.5, 0.02, Infinity, 6",
    "fast and goes a hundredfold beyond it, 0.9, 0.02, Infinity, 4",
    "its own tolerance is lower, 0.5, 0.02, 0.001, 10",
    "out of iterations, 0.01, 0.02, Infinity, 20",
    "diverges a hundredfold, 3, 0.02, Infinity, 7"
  })
  void stopsByItsRule(String why, double a, double target, double tolerance, int iterations) {
    DenseSystem system = new DenseSystem(diagonalMatrix(a), 1);
    Richardson solver = new Richardson(system, system, List.of(system.identity()), 20, tolerance);
    Solution solution = system.solve(solver, new double[] {1}, target);
    double residual = Math.pow(1 - a, iterations);
    assertThat(solution.iterations()).as(why).isEqualTo(iterations);
    assertThat(solution.residualNorm()).isCloseTo(Math.abs(residual), within(1e-12));
    assertThat(solution.x()[0]).isCloseTo((1 - residual) / a, within(1e-12));
  }

  /** Red unknowns first: x0 = x2 = 1/2. The black one then sees them: x1 = (1 + 1/2 + 1/2) / 2. */
  @Test
  void twoColoursMakeARedBlackGaussSeidelSweep() {
    DenseSystem system = new DenseSystem(new double[][] {{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}}, 2);
    double[] b = {1, 1, 1};
    Solution solution =
        system.solve(solver(system, 1, system.jacobi(0, 2), system.jacobi(1, 2)), b, 0);
    assertThat(solution.x()).containsExactly(new double[] {0.5, 1, 0.5}, within(1e-15));
    assertThat(solution.residualNorm()).isCloseTo(rms(new double[] {1, 0, 1}), within(1e-15));
  }

  @Test
  void aColourThatIsLeftNoResidualIsSkipped() {
    DenseSystem system = new DenseSystem(diagonalMatrix(2, 4), 1);
    Richardson solver = solver(system, 5, system.jacobi(0, 1), system.identity());
    assertThat(system.solve(solver, new double[] {1, 1}, 0).x()).containsExactly(0.5, 0.25);
    assertThat(system.products()).isEqualTo(1);
  }

  @Test
  void aSinglePassTakesNoProduct() {
    DenseSystem system = new DenseSystem(new double[][] {{2, 1}, {1, 4}}, 2);
    assertThat(system.solve(solver(system, 1, system.jacobi(0, 1)), new double[] {1, 1}, 0).x())
        .containsExactly(0.5, 0.25);
    assertThat(system.products()).isZero();
  }

  @Test
  void stopsOnceTheResidualIsNaN() {
    DenseSystem system = new DenseSystem(diagonalMatrix(Double.NaN), 1);
    assertThat(system.solve(solver(system, 9, system.identity()), new double[] {1}, 0).iterations())
        .isEqualTo(1);
  }
}
