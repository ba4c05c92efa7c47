package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

/** Inlets and outlets deliver what they are given. */
class InletOutletTest {
  private static final String CHANNEL =
      """
      [constants]
      p0 = "1 / (1.4 * 0.05^2)"
      [gas]
      viscosity = 0.05
      [[block]]
      x = { range = [0, 8], cells = 24 }
      y = { range = [0, 1], cells = 12 }
      [initial]
      density = 1
      velocity = ["6 * y * (1 - y)", 0]
      pressure = "p0"
      [boundary]
      x_min = { type = "inflow", density = 1, velocity = ["6 * y * (1 - y)", 0], pressure = "p0" }
      x_max = { type = "outflow", pressure = "p0" }
      y_min = "wall"
      y_max = "wall"
      [time]
      steady = 1e-8
      integrator = "bdf2"
      [output]
      pictures = false
      """;

  private static final String TUBE =
      """
      [[block]]
      x = { range = [0, 1], cells = 100 }
      [initial]
      density = 1.4
      velocity = [2]
      pressure = 1
      [boundary]
      x_min = { type = "inflow", density = 1.4, velocity = [2], pressure = 1 }
      x_max = { type = "outflow", pressure = 7 }
      [time]
      end = 1
      [output]
      pictures = false
      """;

  private static final List<String> DUCT =
      List.of(
          "block.x.cells=25",
          "initial={ density = 1, velocity = [0], pressure = 1 }",
          "boundary.x_min={ type = 'total-inflow', total_pressure = 1.125, total_temperature = 1 }",
          "boundary.x_max.pressure=1",
          "time.end=30");

  @TempDir Path folder;

  /** Poiseuille's flow loses 12 * viscosity * velocity / height^2 of pressure in a unit length. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ type = 'velocity-inflow', density = 1, velocity = ['6 * y * (1 - y)', 0] }",
        "{ type = 'mass-flow-inflow', mass_flux = '6 * y * (1 - y)', total_temperature = 'p0' }"
      })
  void aChannelCarriesTheFlowThatItsInletIsGiven(String inlet) {
    Flow flow = Flow.of(CHANNEL, "boundary.x_min=" + inlet, "scheme.low_mach=true");
    assertThat(flow.mean(cell -> cell.get(DENSITY) * cell.get(VELOCITY)))
        .isCloseTo(1, withinPercentage(0.5));
    assertThat(flow.mean(cell -> cell.get(PRESSURE)) - 1 / (1.4 * 0.0025))
        .isCloseTo(0.6 * 4, withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource({"0.3,rk2", "30,rk3", "0.3,bdf2", "-0.1,rk2"})
  void aClosedTankTakesExactlyItsMassAndTotalEnthalpy(double flux, String integrator) {
    Flow flow =
        Flow.of(
            CHANNEL,
            "time={ end = 0.05, cfl = 0.8, integrator = '%s' }".formatted(integrator),
            "constants.p0=1",
            "initial.velocity=[0, 0]",
            "boundary.x_max=wall",
            "boundary.x_min=wall",
            "gas.viscosity=0",
            "boundary.y_max={ type = 'mass-flow-inflow', mass_flux = %s, total_temperature = 2, direction = [1, -2] }"
                .formatted(flux));
    double mass = flux * 8 * 0.05;
    assertThat(flow.end().totals().get(DENSITY) - 8).isCloseTo(mass, within(1e-12));
    assertThat(flow.end().totals().get(ENERGY) - 20)
        .isCloseTo(mass * 3.5 * (flux > 0 ? 2 : 1), withinPercentage(flux > 0 ? 1e-9 : 5));
  }

  /**
   * A piston at 1.25 times the speed of sound drives a shock of Mach 2, with 4.5 times the
   * pressure.
   */
  @Test
  void aVelocityInflowRaisesThePressureAsAPistonWould() {
    Flow flow =
        Flow.of(
            TUBE,
            "initial.velocity=[0]",
            "boundary.x_max=slip",
            "time.end=0.4",
            "boundary.x_min={ type = 'velocity-inflow', velocity = [1.25], temperature = 4 }");
    assertThat(flow.cells().subList(0, 30))
        .allSatisfy(
            cell -> {
              assertThat(cell.get(VELOCITY)).isCloseTo(1.25, withinPercentage(0.5));
              assertThat(cell.get(PRESSURE)).isCloseTo(4.5, withinPercentage(0.5));
              assertThat(cell.get(PRESSURE) / cell.get(DENSITY))
                  .isCloseTo(4, withinPercentage(0.5));
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time.integrator=rk2",
        "boundary.x_max.relaxation=hold",
        "time={ end = 1, integrator = 'bdf2', cfl = 1 }",
        "decomposition={ coupling = 'waveform', subdomains = 3 }"
      })
  void aBackPressureAboveANormalShocksDrivesItUpstream(String override) {
    double mach = Math.sqrt((7 * 2.4 + 0.4) / 2.8);
    double compression = 2.4 * mach * mach / (0.4 * mach * mach + 2);
    Flow flow = Flow.of(TUBE, override);
    assertThat(flow.mean(cell -> cell.get(PRESSURE) > 4 ? 1 : 0))
        .isCloseTo(mach - 2, within(0.015));
    assertThat(flow.cells().subList(60, 100))
        .allSatisfy(
            cell -> {
              assertThat(cell.get(PRESSURE)).isCloseTo(7, withinPercentage(2));
              assertThat(cell.get(DENSITY)).isCloseTo(1.4 * compression, withinPercentage(2));
            });
  }

  @Test
  void oneBelowItLeavesTheStreamAlone() {
    assertThat(Flow.of(TUBE, "boundary.x_max.pressure=4.4").max(cell -> cell.get(PRESSURE)))
        .isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hold", "5"})
  void aFirmerOutletReachesItsPressureSooner(String relaxation) {
    assertThat(
            Flow.of(TUBE, Flow.with(DUCT, "boundary.x_max.relaxation=" + relaxation))
                .mean(cell -> cell.get(PRESSURE)))
        .isCloseTo(1, withinPercentage(0.2));
  }

  private String notices(String text, String... overrides) {
    Path out = folder.resolve("out");
    InProcess.onRanks(
            2,
            "run",
            Runs.write(folder.resolve("case.toml"), text),
            "--out",
            out,
            "--overwrite",
            Runs.set(overrides))
        .exits(0);
    return Runs.summary(out).get("notices").toString();
  }

  @Test
  void anInletThatFallsShortIsNamedWithItsRemedy() {
    assertThat(notices(CHANNEL, "constants.p0=70"))
        .containsPattern("inflow on x_min delivers 7\\d(\\.\\d)?% ")
        .contains("velocity-inflow");
  }

  @Test
  void soIsAnOutletThatIsStillOffItsPressure() {
    assertThat(notices(TUBE, DUCT.toArray(String[]::new)))
        .contains("outflow on x_max", "relaxation");
    assertThat(notices(TUBE, Flow.with(DUCT, "boundary.x_max.relaxation=hold"))).isEqualTo("[]");
  }

  @Test
  void aSupersonicOutletIsNotBlamed() {
    assertThat(notices(TUBE, "boundary.x_max.pressure=0.5", "time.end=0.1")).isEqualTo("[]");
  }

  @Test
  void aSupersonicVelocityInflowIsDoubted() {
    assertThat(
            notices(
                TUBE,
                "boundary.x_max.pressure=1",
                "time.end=0.1",
                "boundary.x_min={ type = 'velocity-inflow', velocity = [2], density = 1.4 }"))
        .contains("faster than sound");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "boundary.x_min={ type = 'velocity-inflow', velocity = [1] } | either a temperature or a density",
        "boundary.x_min={ type = 'velocity-inflow', velocity = [1], density = 1, pressure = 1 } | finds its own pressure",
        "boundary.x_min={ type = 'mass-flow-inflow', mass_flux = 1, total_temperature = 1, direction = [-1] } | inward part",
        "boundary.x_max.relaxation=-1 | relaxation"
      })
  void badValuesAreNamed(String override, String reason) {
    assertThatThrownBy(() -> Flow.read(TUBE, override)).hasMessageContaining(reason);
  }
}
