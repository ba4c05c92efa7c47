package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

/** The Schwarz preconditioner, on steps that are long enough for its coarse levels. */
class PreconditionerRunTest {
  private static final Path PAIR = Path.of("../benchmarks/vortex-pair.toml");

  @TempDir Path folder;

  private double iterations(Object source, String... overrides) {
    Path out = folder.resolve("counted");
    InProcess.run(
            "run",
            source,
            "--out",
            out,
            "--overwrite",
            "--threads",
            1,
            Runs.set(overrides),
            Runs.set("output.pictures=false"))
        .exits(0);
    return Runs.summary(out).at("/implicit/linear_iterations_per_step").asDouble();
  }

  /** The control has neither overlap nor coarse levels. */
  @Test
  void iterationsAtALowMachNumberHardlyGrowWithTheSubdomains() {
    String[] few = {
      "constants.n=96", "time.cfl=100", "time.max_steps=4", "decomposition.subdomains=4"
    };
    String[] many = {
      "constants.n=96", "time.cfl=100", "time.max_steps=4", "decomposition.subdomains=64"
    };
    double onFew = iterations(PAIR, few);
    assertThat(iterations(PAIR, many)).isLessThan(1.3 * onFew);
    assertThat(
            iterations(
                PAIR,
                "constants.n=96",
                "time.cfl=100",
                "time.max_steps=4",
                "decomposition.subdomains=64",
                "implicit.linear_solver=lu-sgs"))
        .isGreaterThan(1.3 * onFew);
  }

  @Test
  void soDoThoseOfASteadyFlow() {
    assertThat(
            iterations(
                "cavity", "constants.n=32", "constants.re=100", "decomposition.subdomains=16"))
        .isLessThan(
            1.3
                * iterations(
                    "cavity", "constants.n=32", "constants.re=100", "decomposition.subdomains=2"));
  }

  /** Sound crosses the box seven times in a stage. */
  @Test
  void anExtremeStepIsSolvedWithoutBeingShortened() {
    iterations(PAIR, "constants.n=64", "constants.mach=0.002", "time.cfl=1400", "time.max_steps=3");
    assertThat(Runs.summary(folder.resolve("counted")).get("shortened_steps").asInt()).isZero();
  }

  /** Three steps share their factors, so a restart must find them again after each of the three. */
  @ParameterizedTest
  @ValueSource(ints = {6, 7, 8})
  void aRestartOnOtherRanksFindsTheKeptFactorsAgain(int steps) {
    List<String> overrides =
        Runs.set(
            "time.integrator=bdf2",
            "time.step=0.013",
            "decomposition.subdomains=10",
            "output.history_every=1",
            "output.pictures=false");
    Path file = Runs.write(folder.resolve("wake.toml"), Runs.WAKE);
    Path unbroken = folder.resolve("unbroken");
    Path out = folder.resolve("out");
    InProcess.run("run", file, "--out", unbroken, overrides, Runs.set("time.max_steps=11"))
        .exits(0);
    InProcess.onRanks(2, "run", file, "--out", out, overrides, Runs.set("time.max_steps=" + steps))
        .exits(0);
    InProcess.onRanks(3, "restart", out, Runs.set("time.max_steps=11")).exits(0);
    assertThat(Runs.export(out)).isEqualTo(Runs.export(unbroken));
  }

  /**
   * The first has several tiles on a coarse level; the others have seams, cut cells and three axes.
   */
  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "../benchmarks/vortex-pair.toml constants.n=300 time.cfl=100 time.max_steps=2",
        "nested-cylinder time.integrator=bdf2 time.cfl=400 time.max_steps=2 decomposition.coupling=lockstep",
        "cylinder-re40 constants.n=8 time.steady=1e-3",
        "cubic-cavity constants.n=12 time.steady=1e-3"
      })
  void coarseLevelsGiveTheSameBitsOnAnyRanksAndThreads(String line) {
    String[] words = line.split(" ");
    List<String> overrides = Runs.set(Arrays.copyOfRange(words, 1, words.length));
    List<String> common = Runs.set("decomposition.subdomains=12", "output.pictures=false");
    Path alone = folder.resolve("alone");
    Path shared = folder.resolve("shared");
    InProcess.run("run", words[0], "--out", alone, "--threads", 1, overrides, common).exits(0);
    InProcess.onRanks(3, "run", words[0], "--out", shared, "--threads", 2, overrides, common)
        .exits(0);
    Runs.assertSame(shared, alone);
  }
}
