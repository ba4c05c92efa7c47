package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.app.Outcome;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

class SettledRunTest {
  /** A stream that sways with a period of 2 past a box. */
  private static final String SWAYING =
      """
      [gas]
      viscosity = 0.1
      [[block]]
      x = { range = [0, 3], cells = 12 }
      y = { range = [0, 2], cells = 8 }
      [[solid]]
      name = "box"
      x = [1, 1.5]
      y = [0.75, 1.25]
      [initial]
      density = 1
      velocity = [0.5, 0]
      pressure = 1
      [boundary]
      x_min = { type = "farfield", density = 1, velocity = [0.5, 0], pressure = 1 }
      x_max = { type = "farfield", density = 1, velocity = [0.5, 0], pressure = 1 }
      y_min = { type = "farfield", density = 1, velocity = [0.5, "0.1 * sin(pi * t)"], pressure = 1 }
      y_max = { type = "farfield", density = 1, velocity = [0.5, "0.1 * sin(pi * t)"], pressure = 1 }
      [time]
      end = 200
      settled = 4
      [output]
      pictures = false
      history_every = 1
      [[probe]]
      name = "wake"
      at = [2.1, 1]
      """;

  private static final String PIPE =
      """
      [[block]]
      x = { range = [0, 1], cells = 40 }
      [initial]
      density = 1.4
      velocity = [0]
      pressure = 1
      [boundary]
      x_min = { type = "farfield", density = 1.4, velocity = ["0.01 * sin(4 * pi * t)"], pressure = 1 }
      x_max = { type = "farfield", density = 1.4, velocity = [0], pressure = 1 }
      [time]
      end = 50
      settled = 5
      [output]
      pictures = false
      history_every = 1
      """;

  @TempDir private Path folder;

  @Test
  void aRunEndsAfterItsPeriodsAlikeOnRanksAndAcrossRestarts() {
    String text = SWAYING + "[statistics]\n[decomposition]\nsubdomains = 4\n";
    Path whole = Runs.run(folder.resolve("whole"), 1, text);
    JsonNode summary = Runs.summary(whole);
    double from = summary.at("/settled/from").asDouble();
    assertThat(Runs.reason(whole)).isEqualTo("settled");
    assertThat(summary.get("time").asDouble() - from).isCloseTo(8, within(0.1));
    assertThat(summary.at("/forces/box/periods").asInt()).isEqualTo(4);
    assertThat(summary.at("/forces/box/strouhal").asDouble()).isCloseTo(0.5, withinPercentage(0.1));
    assertThat(summary.at("/probes/wake/v/frequency").asDouble())
        .isCloseTo(0.5, withinPercentage(1));
    assertThat(summary.at("/statistics/from").asDouble()).isEqualTo(from);

    Path parts = Runs.run(folder.resolve("parts"), 2, text, "time.max_steps=101");
    assertThat(Runs.summary(parts).get("notices").toString()).contains("reached time.max_steps");
    InProcess.run("restart", parts, Runs.set("time.max_steps=100000", "time.settled=2")).exits(0);
    assertThat(Runs.summary(parts).at("/forces/box/periods").asInt()).isEqualTo(2);
    Outcome last =
        InProcess.onRanks(3, "restart", parts, "--threads", 1, Runs.set("time.settled=4"));
    assertThat(last.exits(0).out()).contains("periodic for 4 periods", " +/- ", "over 4 periods");
    assertThat(parts.resolve("history.csv")).hasSameBinaryContentAs(whole.resolve("history.csv"));
    for (String key :
        List.of("state_hash", "settled", "forces", "probes", "statistics", "notices")) {
      assertThat(Runs.summary(parts).get(key)).isEqualTo(summary.get(key));
    }
  }

  @Test
  void theLimitIsToldOfAndStatisticsKeepAStartOfTheirOwn() {
    Path run = Runs.run(folder.resolve("run"), 1, SWAYING, "time.end=7", "statistics.from=1");
    assertThat(Runs.reason(run)).isEqualTo("finished");
    assertThat(Runs.summary(run).get("notices").toString())
        .contains("reached time.end before the flow had been periodic for the 4 periods");
    assertThat(Runs.summary(run).at("/statistics/from").asDouble()).isEqualTo(1);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "time.integrator=bdf2, time.cfl=1.5",
    "decomposition.coupling=waveform, decomposition.window=3"
  })
  void otherCouplingsSettleTooAndTooFewRowsAreToldOf(String coupling, String step) {
    Path run =
        Runs.run(
            folder.resolve("run"),
            1,
            SWAYING,
            coupling,
            step,
            "forces.average_from=15",
            "output.history_every=10");
    assertThat(Runs.summary(run).get("notices").toString())
        .contains("Run again with output.history_every");
    assertThat(Runs.reason(run)).isEqualTo("settled");
    assertThat(Runs.summary(run).at("/settled/from").asDouble()).isBetween(15.0, 25.0);
    assertThat(Runs.summary(run).at("/settled/period").asDouble())
        .isCloseTo(2, withinPercentage(0.1));
  }

  @Test
  void aFlowThatTurnsSteadyEndsAndSaysSo() {
    Path run = Runs.run(folder.resolve("run"), 1, SWAYING.replace("0.1 * sin(pi * t)", "0.1"));
    assertThat(Runs.reason(run)).isEqualTo("steady");
    assertThat(Runs.summary(run).get("time").asDouble()).isLessThan(100);
    assertThat(Runs.summary(run).at("/forces/box/strouhal").isNull()).isTrue();
    assertThat(Runs.summary(run).get("notices").toString()).contains("with no shedding");
  }

  @Test
  void soundThatRingsInABoxIsNotTakenForShedding() {
    String ringing =
        """
        [[block]]
        x = { range = [0, 1], cells = 4 }
        y = { range = [-0.25, 1], cells = 40 }
        [[solid]]
        name = "floor"
        y = [-0.25, 0]
        surface = "slip"
        [initial]
        density = 1.4
        velocity = [0, 0]
        pressure = "1 + 1e-4 * cos(pi * y)"
        [boundary]
        x_min = "slip"
        x_max = "slip"
        y_min = "slip"
        y_max = "slip"
        [scheme]
        limiter = "none"
        [time]
        end = 40
        settled = 2
        [output]
        pictures = false
        """;
    Path run = Runs.run(folder.resolve("run"), 1, ringing);
    assertThat(Runs.summary(run).get("notices").toString()).contains("may be that of sound");
  }

  @Test
  void aProbeServesWhereThereIsNoLift() {
    Path run = Runs.run(folder.resolve("run"), 1, PIPE + "[[probe]]\nat = [0.8]\n");
    assertThat(Runs.reason(run)).isEqualTo("settled");
    assertThat(Runs.summary(run).get("time").asDouble()).isLessThan(8);
    assertThat(Runs.summary(run).at("/settled/period").asDouble())
        .isCloseTo(0.5, withinPercentage(0.1));
  }

  @Test
  void aCaseWithNothingToWatchOrASteadyOneIsRefused() {
    Path file = Runs.write(folder.resolve("pipe.toml"), PIPE);
    assertThat(InProcess.run("check", file).exits(2).err())
        .contains("pipe.toml:12", "Add a [[probe]]");
    assertThat(InProcess.run("check", file, Runs.set("time.steady=1e-6")).exits(2).err())
        .contains("time.settled waits for a periodic flow");
  }
}
