package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The order in time where grids do not match. */
class SeamOrderTest {
  /** A vortex on a T-junction that lies within a face of the coarsest block. */
  private static final String THREE_BLOCKS =
      """
      [constants]
      swirl = "5 / (2 * pi)"
      dip = "swirl^2 / 7"
      [[block]]
      x = { range = [-5, 0], cells = 10 }
      y = { range = [-5, 5], cells = 20 }
      [[block]]
      x = { range = [0, 5], cells = 14 }
      y = { range = [-5, 0.3], cells = 16 }
      [[block]]
      x = { range = [0, 5], cells = 18 }
      y = { range = [0.3, 5], cells = 18 }
      [initial]
      density = "(1 - dip * exp(1 - x^2 - y^2))^2.5"
      velocity = [
        "1 - y * swirl * exp((1 - x^2 - y^2) / 2)",
        "1 + x * swirl * exp((1 - x^2 - y^2) / 2)",
      ]
      pressure = "(1 - dip * exp(1 - x^2 - y^2))^3.5"
      [boundary]
      x_min = "periodic"
      x_max = "periodic"
      y_min = "periodic"
      y_max = "periodic"
      [scheme]
      limiter = "none"
      [time]
      end = 0.25
      """;

  /**
   * Three runs on one mesh differ only by their errors in time. An error of first order is small
   * here, and shows only at short steps: to reflux after each step, and not within it, gives 1.5 or
   * less. Local steps reach their order later, as a window holds a whole number of each.
   */
  @ParameterizedTest
  @CsvSource({
    "bdf2,lockstep,step,0.0125,subdomains=3",
    "bdf2,newton-schwarz,step,0.0125,subdomains=3",
    "bdf2,schwarz-newton,step,0.0125,subdomains=3",
    "bdf2,waveform,step,0.0125,overlap=2",
    "bdf2,waveform,cfl,0.05,subdomains=7",
    "rk2,waveform,step,0.0125,subdomains=7"
  })
  void couplingsAreSecondOrderInTimeAndLoseNothing(
      String integrator, String coupling, String key, double size, String setting) {
    List<Flow> flows =
        DoubleStream.of(size, size / 2, size / 4)
            .mapToObj(
                step ->
                    Flow.of(
                        THREE_BLOCKS,
                        "time.integrator=" + integrator,
                        "time.%s=%s".formatted(key, step),
                        "decomposition.coupling=" + coupling,
                        "decomposition." + setting))
            .toList();
    assertThat(
            Flow.order(
                flows.get(0).distanceFrom(flows.get(1)), flows.get(1).distanceFrom(flows.get(2))))
        .isBetween(1.9, 2.2);
    assertThat(flows).allMatch(flow -> flow.drift() < 1e-14);
  }
}
