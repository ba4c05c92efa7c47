package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How fast the Schwarz iterations of long implicit steps converge, and to what. */
class SchwarzIterationTest {
  /** A wave of shear, which diffuses over 15 cells in each step. */
  private static final String SHEAR =
      """
      [gas]
      viscosity = 0.125
      [[block]]
      x = { range = [0, 1], cells = 512 }
      y = { range = [0, 0.1], cells = 1 }
      [initial]
      density = 1
      velocity = [0, "0.01 * sin(2 * pi * x + 1)"]
      pressure = 1
      [boundary]
      x_min = "periodic"
      x_max = "periodic"
      y_min = "periodic"
      y_max = "periodic"
      [scheme]
      limiter = "none"
      [time]
      integrator = "bdf2"
      step = 0.01
      end = 0.05
      [decomposition]
      subdomains = [4, 1]
      """;

  private static double iterations(Flow flow) {
    return flow.progress().windows().iterations() / (double) flow.progress().windows().count();
  }

  /**
   * With no overlap, a plain iteration leaves exp(-1 / 15) of the error, and so would need over 100
   * for the factor of 1,000 or more that the tolerance asks for.
   */
  @ParameterizedTest
  @CsvSource({"schwarz-newton,parallel", "schwarz-newton,red-black", "newton-schwarz,red-black"})
  void acceleratedIterationsConvergeWherePlainOnesCrawl(String coupling, String ordering) {
    String[] settings = {
      "decomposition.coupling=" + coupling,
      "decomposition.overlap=2",
      "decomposition.tolerance=1e-8",
      "decomposition.ordering=" + ordering
    };
    Flow flow = Flow.of(SHEAR, settings);
    assertThat(flow.progress().steps()).isEqualTo(5);
    assertThat(iterations(flow)).isLessThan(20);
    assertThat(flow.distanceFrom(Flow.of(SHEAR))).isLessThan(1e-5);
    assertThat(Flow.on(3, 2, SHEAR, settings)).isEqualTo(flow);
  }

  /** The window starts with a step of two stages, at a CFL number of 27. */
  @Test
  void looseSweepsConvergeToTheStepsOfLockstep() {
    List<String> common =
        List.of(
            "constants.n=32",
            "constants.mach=0.05",
            "time.integrator=bdf2",
            "time.step=0.02",
            "time.end=0.1",
            "decomposition.subdomains=[2, 2]");
    String text = Flow.bundled("gresho");
    Flow exact = Flow.of(text, Flow.with(common, "implicit.tolerance=1e-11"));
    Flow flow =
        Flow.of(
            text,
            Flow.with(common, "decomposition.coupling=waveform", "decomposition.tolerance=1e-9"));
    // The vortex's own pressure varies by 0.8.
    assertThat(flow.distanceFrom(exact)).isLessThan(1e-4);
  }

  /** The vortex has 160 x 160 cells, and the scheme two layers of ghosts. */
  @ParameterizedTest
  @CsvSource({
    "time.cfl=1,decomposition.subdomains=4,4",
    "time.cfl=20,decomposition.subdomains=4,10",
    "time.cfl=500,decomposition.subdomains=4,12",
    "time.cfl=500,decomposition.subdomains=400,4",
    "time.tolerance=1e-3,decomposition.subdomains=4,10",
    "time.step=1e-4,decomposition.subdomains=4,4",
    "time.step=10,decomposition.subdomains=4,12",
    "time.cfl=20,decomposition.overlap=3,3"
  })
  void theOverlapFollowsTheStepUnlessItIsGiven(String step, String setting, int overlap) {
    assertThat(
            Flow.read(
                    Flow.bundled("isentropic-vortex"),
                    "constants.n=160",
                    "time.integrator=bdf2",
                    "decomposition.coupling=waveform",
                    step,
                    setting)
                .decomposition()
                .schwarz()
                .overlap())
        .isEqualTo(overlap);
  }
}
