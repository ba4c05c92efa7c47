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

class FgmresTest {
  private static Solution solve(
      DenseSystem system, Preconditioner m, int maxIterations, double[] b, double target) {
    return system.solve(new Fgmres(system, system, m, maxIterations), b, target);
  }

  @Property(seed = "1", tries = 50)
  void solvesNUnknownsInAtMostNIterationsInAnyNumberOfParts(@ForAll long seed) {
    Random random = new Random(seed);
    int n = random.nextInt(1, 13);
    DenseSystem system = new DenseSystem(randomMatrix(random, n), random.nextInt(1, 5));
    double[] x = random.doubles(n, -1, 1).toArray();
    assertThat(solve(system, system.identity(), n, system.times(x), 1e-11).x())
        .containsExactly(x, within(1e-10));
  }

  /** For a cyclic shift, no Krylov space short of the whole lowers the residual at all. */
  @Test
  void aCyclicShiftStagnatesUntilTheLastIteration() {
    double[][] shift = {{0, 0, 0, 1}, {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}};
    DenseSystem system = new DenseSystem(shift, 2);
    double[] b = {1, 0, 0, 0};
    assertThat(solve(system, system.identity(), 3, b, 1e-12).residualNorm()).isEqualTo(rms(b));
    Solution solution = solve(system, system.identity(), 10, b, 1e-12);
    assertThat(solution.iterations()).isEqualTo(4);
    assertThat(solution.x()).containsExactly(new double[] {0, 0, 0, 1}, within(1e-15));
  }

  @Test
  void takesOneProductAndTwoReductionsForEachDistinctEigenvalue() {
    DenseSystem system = new DenseSystem(diagonalMatrix(1, 2, 5, 1, 2, 5, 5), 3);
    Solution solution =
        solve(system, system.identity(), 7, new double[] {1, 4, 15, 4, 10, 30, 35}, 1e-9);
    assertThat(solution.x()).containsExactly(new double[] {1, 2, 3, 4, 5, 6, 7}, within(1e-12));
    assertThat(solution.iterations()).isEqualTo(3);
    assertThat(system.products()).isEqualTo(3);
    assertThat(system.reductions()).isEqualTo(6);
  }

  @Test
  void anExactPreconditionerTakesOneIteration() {
    DenseSystem system = new DenseSystem(diagonalMatrix(1, 2, 4, 8), 2);
    Solution solution = solve(system, system.jacobi(0, 1), 4, new double[] {1, 1, 1, 1}, 0);
    assertThat(solution.iterations()).isEqualTo(1);
    assertThat(solution.x()).containsExactly(1, 0.5, 0.25, 0.125);
  }

  @Property(seed = "2", tries = 50)
  void knowsItsTrueResidualUnderAPreconditionerThatVaries(@ForAll long seed) {
    Random random = new Random(seed);
    DenseSystem system = new DenseSystem(randomMatrix(random, 8), 3);
    Preconditioner varying =
        system.preconditioner(
            r -> Arrays.stream(r).map(entry -> entry * random.nextDouble(0.5, 2)).toArray());
    double[] b = random.doubles(8, -1, 1).toArray();
    Solution early = solve(system, varying, 3, b, 0);
    assertThat(early.residualNorm())
        .isCloseTo(rms(system.residual(b, early.x())), within(1e-13))
        .isLessThan(rms(b));
    assertThat(rms(system.residual(b, solve(system, varying, 8, b, 0).x()))).isLessThan(1e-11);
  }

  @Test
  void convergesWhenItsCallerRestartsIt() {
    Random random = new Random(3);
    DenseSystem system = new DenseSystem(randomMatrix(random, 12), 4);
    Fgmres solver = new Fgmres(system, system, system.identity(), 2);
    double[] exact = random.doubles(12, -1, 1).toArray();
    double[] b = system.times(exact);
    double[] x = new double[12];
    for (int restart = 0; restart < 12; restart++) {
      Solution correction = system.solve(solver, system.residual(b, x), 0);
      assertThat(correction.iterations()).isEqualTo(2);
      Arrays.setAll(x, i -> x[i] + correction.x()[i]);
    }
    assertThat(x).containsExactly(exact, within(1e-9));
  }

  @Test
  void aRightSideInTheNullSpaceBreaksDownWithNoChange() {
    DenseSystem system = new DenseSystem(diagonalMatrix(1, 0), 1);
    double[] b = {0, 1};
    Solution solution = solve(system, system.identity(), 2, b, 1e-9);
    assertThat(solution.iterations()).isZero();
    assertThat(solution.residualNorm()).isEqualTo(rms(b));
    assertThat(solution.x()).containsOnly(0);
  }

  /** The first iteration minimises |b - y A b|, at y = (b, A b) / (A b, A b) = 4 / 10. */
  @Test
  void aDirectionThatIsNotFiniteLeavesTheLastGoodSolution() {
    DenseSystem system = new DenseSystem(diagonalMatrix(1, 3), 2);
    Preconditioner failing =
        system.preconditioner(r -> system.products() == 0 ? r : new double[] {Double.NaN, 0});
    Solution solution = solve(system, failing, 2, new double[] {1, 1}, 0);
    assertThat(solution.iterations()).isEqualTo(1);
    assertThat(solution.x()).containsExactly(new double[] {0.4, 0.4}, within(1e-15));
  }

  @Test
  void aRightSideOfZerosTakesNoProduct() {
    DenseSystem system = new DenseSystem(diagonalMatrix(1, 3), 1);
    assertThat(solve(system, system.identity(), 2, new double[2], 0).x()).containsOnly(0);
    assertThat(system.products()).isZero();
  }
}
