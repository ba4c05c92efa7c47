package schwirl.solver.reconstruction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import schwirl.solver.grid.Spacing;
import schwirl.solver.simd.Row;

class LimiterTest {
  private static final int CELLS = 11;

  /** Sweby's form: the slope over the backward difference, for a ratio of forward to backward. */
  private static double phi(Limiter limiter, double r) {
    if (r <= 0 && limiter != Limiter.NONE) {
      return 0;
    }
    return switch (limiter) {
      case VAN_LEER -> 2 * r / (1 + r);
      case MINMOD -> Math.min(1, r);
      case VAN_ALBADA -> (r * r + r) / (r * r + 1);
      case MC -> Math.min(Math.min(2 * r, 2), (1 + r) / 2);
      case SUPERBEE -> Math.max(Math.min(2 * r, 1), Math.min(r, 2));
      case NONE -> (1 + 2 * r) / 3;
    };
  }

  private static Spacing spacing(double growth) {
    double[] widths =
        IntStream.range(0, CELLS + 4).mapToDouble(cell -> Math.pow(growth, cell)).toArray();
    return new Spacing(
        IntStream.rangeClosed(0, CELLS)
            .mapToDouble(face -> Arrays.stream(widths, 2, 2 + face).sum())
            .toArray(),
        widths);
  }

  /** The low and high faces. */
  private static List<Row> faces(
      Limiter limiter, Spacing spacing, int variable, IntToDoubleFunction value) {
    Row cells = new Row(3, CELLS);
    IntStream.rangeClosed(-1, CELLS).forEach(i -> cells.set(variable, i, value.applyAsDouble(i)));
    List<Row> faces = List.of(new Row(3, CELLS), new Row(3, CELLS));
    Stencil stencil = new Stencil(0, spacing);
    stencil.centreOn(cells.shifted(-1), cells, cells.shifted(1), 0);
    stencil.writeTo(faces.getFirst(), faces.getLast());
    limiter.muscl().alongRow(stencil, CELLS);
    return faces;
  }

  @Property(seed = "4", tries = 200)
  void agreesWithSwebysForm(@ForAll Limiter limiter, @ForAll long seed) {
    double[] u = new Random(seed).doubles(CELLS + 2, -1, 1).toArray();
    List<Row> faces = faces(limiter, spacing(1), VELOCITY, i -> u[i + 1]);
    for (int i = 0; i < CELLS; i++) {
      double backward = u[i + 1] - u[i];
      double forward = u[i + 2] - u[i + 1];
      assertThat(faces.getLast().get(VELOCITY, i))
          .isCloseTo(u[i + 1] + phi(limiter, forward / backward) * backward / 2, within(1e-13));
      assertThat(faces.getFirst().get(VELOCITY, i))
          .isCloseTo(u[i + 1] - phi(limiter, backward / forward) * forward / 2, within(1e-13));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aStraightLineIsExactOnGradedCells(Limiter limiter) {
    Spacing graded = spacing(1.3);
    List<Row> faces = faces(limiter, graded, VELOCITY, i -> 2 - 3 * graded.centre(i));
    for (int i = 0; i < CELLS; i++) {
      assertThat(faces.getFirst().get(VELOCITY, i))
          .isCloseTo(2 - 3 * graded.face(i), within(1e-11));
      assertThat(faces.getLast().get(VELOCITY, i))
          .isCloseTo(2 - 3 * graded.face(i + 1), within(1e-11));
    }
  }

  @Property(seed = "5", tries = 200)
  void pressureStaysPositiveOnEveryFace(@ForAll Limiter limiter, @ForAll long seed) {
    Random random = new Random(seed);
    for (Row faces :
        faces(limiter, spacing(2), PRESSURE, _ -> Math.exp(random.nextDouble(-20, 20)))) {
      IntStream.range(0, CELLS).forEach(i -> assertThat(faces.get(PRESSURE, i)).isPositive());
    }
  }
}
