package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Outcome;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

/** Implicit steps and steady flows from the command line. */
class ImplicitRunTest {
  @TempDir Path folder;

  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "lockstep",
        "newton-schwarz",
        "newton-partition",
        "schwarz-newton",
        "waveform decomposition.window=2"
      })
  void aRunThatIsStoppedAndExtendedOnOtherRanksEqualsAnUnbrokenOne(String coupling) {
    List<String> overrides =
        Runs.set(
            ("time.integrator=bdf2 time.cfl=2 decomposition.subdomains=10 decomposition.coupling="
                    + coupling)
                .split(" "));
    Path file = Runs.write(folder.resolve("nested.toml"), Runs.BRIEF_NESTED);
    Path unbroken = folder.resolve("unbroken");
    Path out = folder.resolve("out");
    InProcess.run("run", file, "--out", unbroken, overrides, "--threads", 1).exits(0);
    InProcess.onRanks(
            2,
            "run",
            file,
            "--out",
            out,
            overrides,
            "--set",
            "time.end=0.125",
            "--wall-limit",
            "0.1s")
        .exits(75);
    InProcess.onRanks(3, "restart", out).exits(0);
    InProcess.run("restart", out, "--set", "time.end=0.25", "--threads", 40).exits(0);
    Runs.assertSame(out, unbroken);
    assertThat(Runs.summary(out).at("/implicit/linear_solves_per_step").asDouble())
        .isGreaterThanOrEqualTo(Runs.summary(out).at("/implicit/newton_per_step").asDouble())
        .isGreaterThan(1);
  }

  @Test
  void aRestartCanChangeTheIntegratorAndTheCoupling() {
    Path file = Runs.write(folder.resolve("nested.toml"), Runs.NESTED);
    Path out = folder.resolve("out");
    InProcess.run("run", file, "--out", out, Runs.set("time.end=0.3")).exits(0);
    InProcess.run("restart", out, Runs.set("time.end=0.5", "time.integrator=bdf2")).exits(0);
    InProcess.run("restart", out, Runs.set("time.end=0.7", "decomposition.coupling=lockstep"))
        .exits(0);
    InProcess.run("restart", out, Runs.set("time.end=1", "time.integrator=rk3")).exits(0);
    InProcess.run("run", file, "--out", folder.resolve("straight")).exits(0);
    assertThat(Runs.summary(out).at("/totals/end/energy").asDouble())
        .isCloseTo(
            Runs.summary(folder.resolve("straight")).at("/totals/end/energy").asDouble(),
            withinPercentage(0.01));
  }

  /** The inflow's pressure falls through zero. */
  @ParameterizedTest
  @ValueSource(strings = {"lockstep", "waveform"})
  void aStepThatCannotBeSolvedEndsTheRunAndNamesThePlace(String coupling) {
    Path out = folder.resolve("out");
    Outcome outcome =
        InProcess.onRanks(
                2,
                "run",
                "sod",
                "--out",
                out,
                Runs.set(
                    "constants.n=100",
                    "time.integrator=bdf2",
                    "time.cfl=2",
                    "output.pictures=false",
                    "decomposition.coupling=" + coupling,
                    "boundary.x_max={ type = 'inflow', density = 0.125, velocity = [0], pressure = 'if(t > 0.01, -1, 0.1)' }"))
            .exits(3);
    assertThat(outcome.err())
        .containsOnlyOnce("Newton's method did not converge")
        .containsPattern("at x = 0\\.9\\d+");
    assertThat(Runs.reason(out)).isEqualTo("not_converged");
    assertThat(Runs.summary(out).get("time").asDouble()).isBetween(0.0, 0.02);
    InProcess.run("restart", out, "--set", "boundary.x_max=transmissive").exits(0);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"bdf2,1e-6", "rk2,0.05"})
  void aSteadyRunThatRunsOutOfStepsFailsAndGoesOnFromItsCheckpoint(String integrator, double goal) {
    List<String> overrides =
        Runs.set(
            "constants.n=16",
            "constants.re=100",
            "constants.mach=0.4",
            "time.steady=" + goal,
            "time.integrator=" + integrator,
            "decomposition.subdomains=3");
    Path unbroken = folder.resolve("unbroken");
    Path out = folder.resolve("out");
    InProcess.run("run", "cavity", "--out", unbroken, overrides, "--set", "output.pictures=false")
        .exits(0);
    assertThat(
            InProcess.onRanks(
                    2, "run", "cavity", "--out", out, overrides, "--set", "time.max_steps=3")
                .exits(3)
                .err())
        .contains("not steady after 3 steps", "time.max_steps");
    assertThat(Runs.reason(out)).isEqualTo("step_limit");
    assertThat(out.resolve("pictures/residual.png")).isNotEmptyFile();
    assertThat(
            InProcess.onRanks(
                    3, "restart", out, Runs.set("time.max_steps=9999", "output.pictures=false"))
                .exits(0)
                .out())
        .contains("Finished at a residual of");
    assertThat(Runs.export(out)).isEqualTo(Runs.export(unbroken));
    assertThat(out.resolve("history.csv")).hasSameBinaryContentAs(unbroken.resolve("history.csv"));
    String history = Runs.read(out.resolve("history.csv"));
    assertThat(history.lines().findFirst().orElseThrow()).endsWith(",residual");
    assertThat(Runs.rows(history).getFirst()).endsWith(1);
    assertThat(Runs.rows(history).getLast()).endsWith(Runs.summary(out).get("residual").asDouble());
    assertThat(Runs.summary(out).get("residual").asDouble()).isBetween(1e-3 * goal, goal);
  }

  @Test
  void aFlowThatIsSteadyAlreadyTakesNoStep() {
    InProcess.run(
            "run",
            "cavity",
            "--out",
            folder.resolve("out"),
            Runs.set("boundary.y_max=wall", "output.pictures=false"))
        .exits(0);
    assertThat(Runs.summary(folder.resolve("out")).get("steps").asInt()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "decomposition.coupling=newton-schwarz | Set time.integrator = \"bdf2\"",
        "decomposition.coupling=waveform decomposition.transmission=robin decomposition.overlap=2 | needs an overlap of 3 or more",
        "time.steady=1e-6 time.step=0.1 | Give time.cfl",
        "time.steady=2 | above 0 and below 1",
        "time.steady=1e-6 output.fields_every=0.5 | whole number",
        "implicit.linear_solver=gmres | fgmres"
      })
  void settingsThatCannotWorkAreRefusedWithTheReason(String overrides, String reason) {
    assertThat(InProcess.run("check", "sod", Runs.set(overrides.split(" "))).exits(2).err())
        .contains(reason);
  }
}
