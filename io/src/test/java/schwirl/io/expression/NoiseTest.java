package schwirl.io.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.solver.physics.SpaceTimeFunction;

/** On the lattice of a uniform grid, whose coordinates differ in few bits. */
class NoiseTest {
  private static final int SIDE = 200;
  private static final int COUNT = SIDE * SIDE;

  private static double[] sample(String text) throws ExpressionException {
    return sample(text, 0, 0, 0);
  }

  private static double[] sample(String text, int di, int dj, double z) throws ExpressionException {
    SpaceTimeFunction field = new Expression(text, Map.of()).field();
    return IntStream.range(0, COUNT)
        .mapToDouble(
            n ->
                field.at(
                    (n % SIDE + di - 99.5) / 64, (Math.floorDiv(n, SIDE) + dj - 99.5) / 64, z, 0))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"random(0)", "random(1)", "random(-7)"})
  void itIsUniformByKolmogorovsTest(String text) throws ExpressionException {
    double[] sorted = Arrays.stream(sample(text)).sorted().toArray();
    double distance =
        IntStream.range(0, COUNT)
            .mapToDouble(n -> Math.abs((sorted[n] + 1) / 2 - (n + 0.5) / COUNT))
            .max()
            .orElseThrow();
    // The critical value at a level of 0.1%.
    assertThat(distance * Math.sqrt(COUNT)).isLessThan(1.95);
    assertThat(sorted[0]).isBetween(-1.0, -0.999);
    assertThat(sorted[COUNT - 1]).isBetween(0.999, 1.0);
  }

  /** Over ten by ten bins, and so with 99 degrees of freedom. */
  private static double chiSquare(double[] first, double[] second) {
    int[] bins = new int[100];
    for (int n = 0; n < COUNT; n++) {
      bins[10 * (int) (5 * (first[n] + 1)) + (int) (5 * (second[n] + 1))]++;
    }
    double each = COUNT / 100.0;
    return Arrays.stream(bins).mapToDouble(count -> (count - each) * (count - each) / each).sum();
  }

  @Test
  void itIsIndependentOfItsNeighboursItsMirrorImageAndOtherNumbers() throws ExpressionException {
    double[] own = sample("random(1)");
    double[] mirrored =
        IntStream.range(0, COUNT).mapToDouble(n -> own[n + SIDE - 1 - 2 * (n % SIDE)]).toArray();
    for (double[] other :
        List.of(
            sample("random(1)", 1, 0, 0),
            sample("random(1)", 0, 1, 0),
            sample("random(1)", 1, -1, 0),
            sample("random(1)", 0, 0, 0.5),
            sample("random(2)"),
            mirrored)) {
      assertThat(chiSquare(own, other)).isLessThan(170);
    }
    assertThat(chiSquare(own, sample("random(3 - 2)"))).isGreaterThan(COUNT);
  }

  @Test
  void roundingInACoordinateChangesNothing() throws ExpressionException {
    SpaceTimeFunction field = new Expression("random(4)", Map.of()).field();
    assertThat(field.at(0.1 + 0.2, Math.nextDown(0.5), -0.0, 0))
        .isEqualTo(field.at(0.3, 0.5, 0, 9));
    assertThatThrownBy(() -> sample("random(0.01)")).hasMessageContaining("takes a whole number");
  }
}
