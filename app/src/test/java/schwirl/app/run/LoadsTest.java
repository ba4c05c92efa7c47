package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

/** The forces, moments and flows that the history and the summary give. */
class LoadsTest {
  /**
   * Gas at rest in a pressure that rises along x and y, which pushes a box of area 1/4 at (0.75,
   * 1.25).
   */
  private static final String BUOYANT =
      """
      initial = { density = 1, velocity = [0, 0], pressure = "10 + 3 * x + 4 * y" }
      source.acceleration = [3, 4]
      boundary = { x_min = "slip", x_max = "slip", y_min = "slip", y_max = "slip" }
      time.end = 0
      output.pictures = false
      forces = { density = 2, length = 0.5, angle = 30, moment_about = [2, 1] }
      [[block]]
      x = { range = [0, 2], cells = 16 }
      y = { range = [0, 2], cells = 16 }
      [[solid]]
      name = "body"
      x = [0.5, 1]
      y = [1, 1.5]
      """;

  /** Steady shear between a still, heated floor and a cooled lid that slides. */
  private static final String COUETTE =
      """
      gas.viscosity = 0.1
      initial = { density = 1, velocity = ["0.2 * y", 0], pressure = 1 }
      time.steady = 1e-10
      output.pictures = false
      forces = { moment_about = [0, 2], pressure = 1 }
      [boundary]
      x_min = "periodic"
      x_max = "periodic"
      y_max = { type = "wall", velocity = [0.2, 0], temperature = 1 }
      [[block]]
      x = { range = [0, 2], cells = 4 }
      y = { range = [-0.25, 1], cells = 10 }
      [[solid]]
      name = "body"
      x = [0, 2]
      y = [-0.25, 0]
      surface = { type = "wall", heat_flux = 0.01 }
      """;

  @TempDir Path folder;

  private Path run(String name, int ranks, String text, String... overrides) {
    return Runs.run(folder.resolve(name), ranks, text, overrides);
  }

  private static double number(Path run, String pointer) {
    JsonNode found = Runs.summary(run).at(pointer);
    assertThat(found.isNumber()).as(pointer).isTrue();
    return found.asDouble();
  }

  @Test
  void buoyancyIsResolvedAlongTheAngleAndActsAtTheCentroid() {
    Path out = run("buoyant", 1, BUOYANT);
    double x = -3 * 0.25 / 0.5;
    double y = -4 * 0.25 / 0.5;
    assertThat(number(out, "/forces/body/drag_mean"))
        .isCloseTo(x * Math.sqrt(0.75) + y * 0.5, withinPercentage(0.1));
    assertThat(number(out, "/forces/body/lift_mean"))
        .isCloseTo(y * Math.sqrt(0.75) - x * 0.5, withinPercentage(0.1));
    assertThat(number(out, "/forces/body/moment_mean"))
        .isCloseTo((-1.25 * y - 0.25 * x) / 0.5, withinPercentage(0.1));
    assertThat(number(out, "/forces/body/drag_friction_mean")).isZero();
    assertThat(Runs.read(out.resolve("history.csv")))
        .startsWith(
            "time,step,body.drag,body.lift,mass,momentum_x,momentum_y,energy,body.moment\n");
  }

  @Test
  void theLidOfAShearFlowTakesTheFloorsHeatAndItsOwnWork() {
    Path out = run("couette", 1, COUETTE);
    double friction = 0.1 * 0.2 * 2;
    assertThat(number(out, "/forces/body/drag_friction_mean"))
        .isCloseTo(2 * friction, within(1e-8));
    assertThat(number(out, "/forces/body/drag_pressure_mean")).isCloseTo(0, within(1e-14));
    assertThat(number(out, "/boundaries/body/heat_flow")).isCloseTo(0.02, within(1e-12));
    assertThat(number(out, "/boundaries/y_max/heat_flow"))
        .isCloseTo(-0.02 - 0.2 * friction, within(1e-8));
    assertThat(number(out, "/boundaries/y_max/mass_flow")).isZero();
    assertThat(number(out, "/boundaries/x_min/mass_flow"))
        .isCloseTo(0.1, withinPercentage(2))
        .isEqualTo(-number(out, "/boundaries/x_max/mass_flow"));
  }

  @Test
  void theFlowsAreTheRatesAtWhichTheTotalsChange() {
    Path out =
        run("wake", 1, Runs.WAKE, "time.step=1e-7", "time.max_steps=1", "boundary.x_max=slip");
    for (Map.Entry<String, String> flow :
        Map.of("mass", "mass_flow", "energy", "heat_flow").entrySet()) {
      double change =
          number(out, "/totals/end/" + flow.getKey())
              - number(out, "/totals/start/" + flow.getKey());
      assertThat(
              Runs.summary(out)
                  .get("boundaries")
                  .valueStream()
                  .mapToDouble(boundary -> boundary.get(flow.getValue()).asDouble())
                  .sum())
          .isCloseTo(change / 1e-7, withinPercentage(0.01));
    }
    assertThat(number(out, "/boundaries/x_min/mass_flow")).isCloseTo(0.4 * 3, withinPercentage(1));
  }

  @Test
  void aRestartKeepsTheMeansAndWhatTheColumnsMean() throws IOException {
    String text =
        Runs.BRIEF_WAKE.replace("[forces]", "[forces]\nangle = 10\nmoment_about = [1, 1]");
    Path whole = run("whole", 1, text);
    Path legs = run("legs", 2, text, "time.end=0.25");
    for (String change : List.of("forces.angle=11", "forces.moment_about=[0, 1]")) {
      assertThat(InProcess.run("restart", legs, Runs.set(change)).exits(2).err())
          .contains(change, "start a new run");
    }
    InProcess.run("restart", legs, "--threads", 1, Runs.set("time.end=0.5")).exits(0);
    Runs.assertSame(legs, whole);
    assertThat(number(legs, "/forces/box/drag_friction_mean")).isPositive();
    Files.delete(legs.resolve("friction.csv"));
    InProcess.run("restart", legs, "--threads", 1, Runs.set("time.end=0.6")).exits(0);
    assertThat(Runs.summary(legs).at("/forces/box/drag_friction_mean").isNull()).isTrue();
  }
}
