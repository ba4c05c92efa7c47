package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import schwirl.solver.flux.FluxScheme;
import schwirl.solver.grid.Point;
import schwirl.solver.reconstruction.Limiter;

/** A case that is its own mirror image stays so to the bit, so no rounding seeds an instability. */
class SymmetryTest {
  private static final String PLUME =
      """
      [gas]
      viscosity = 0.002
      [[block]]
      x = [
        { range = [-1, -0.3], cells = 5, grading = 0.3 },
        { range = [-0.3, 0.3], cells = 12 },
        { range = [0.3, 1], cells = 5, grading = "1 / 0.3" },
      ]
      y = [{ range = [-0.7, 0], cells = 7, grading = "1 / 7" }, { range = [0, 0.7], cells = 7, grading = 7 }]
      [initial]
      density = "if(x^2 + y^2 < 0.1, 0.3, 1) + 0.1 * cos(5 * x) * cos(y)"
      velocity = ["0.3 * sin(7 * x) * cos(y)", "0.2 * cos(4 * x) * sin(3 * y)"]
      pressure = "if(x^2 + y^2 < 0.03, 6, 1)"
      [boundary]
      x_min = "wall"
      x_max = "wall"
      y_min = { type = "outflow", pressure = 1 }
      y_max = { type = "outflow", pressure = 1 }
      [time]
      end = 9
      max_steps = 25
      """;

  static Stream<String> schemes() {
    return Stream.of(
            Arrays.stream(FluxScheme.values()).map(flux -> "scheme.flux=" + flux.key()),
            Arrays.stream(Limiter.values()).map(limiter -> "scheme.limiter=" + limiter.key()),
            Stream.of(
                "scheme.reconstruction=weno5",
                "scheme.low_mach=true",
                "decomposition.subdomains=3",
                "solid={ x = [-0.1, 0.1], y = [0, 0] }",
                "source.acceleration=['-x', '-y']",
                "gas.viscosity={ law = 'sutherland', reference = 0.01, temperature = 1, constant = 0.4 }"))
        .flatMap(overrides -> overrides);
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void mirrorImagesKeepTheSameBits(String override) {
    Map<Point, Flow.Cell> cells = new HashMap<>();
    Flow.of(PLUME, override).cells().forEach(cell -> cells.put(cell.at(), cell));
    for (int axis = 0; axis < 2; axis++) {
      int mirrored = axis;
      cells.forEach(
          (at, cell) -> {
            Flow.Cell image = cells.get(Point.of(a -> a == mirrored ? -at.along(a) : at.along(a)));
            assertThat(image).as("the image of " + at).isNotNull();
            for (int v = 0; v < cell.state().size(); v++) {
              double sign = v == VELOCITY + mirrored ? -1 : 1;
              assertThat(sign * image.get(v)).as("variable %d at %s", v, at).isEqualTo(cell.get(v));
            }
          });
    }
  }
}
