package schwirl.app.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.analysis.scaling.Study;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;
import schwirl.io.InputException;

/** A study's arithmetic, on timings that are written by hand. */
class ScalingTableTest {
  @TempDir Path folder;

  private Study plan(Object... options) throws IOException, InputException {
    InProcess.run(
            "scale",
            "isentropic-vortex",
            "--out",
            folder,
            "--mode",
            "ranks",
            "--workers",
            "1,4",
            "--steps",
            100,
            List.of(options),
            "--only",
            3)
        .exits(2);
    return Study.in(folder);
  }

  private static void studyRun(Study study, int workers, int repeat, double seconds, String state) {
    Runs.write(
        study.resultOf(new Study.StudyRun(0, workers, repeat)),
        """
        {"steps": 100, "cells": 10000, "subdomains": 4, "threads": 1, "cores_per_rank": %s, "state_hash": "%s",
         "seconds": {"stepping": %s, "output": 0.5}, "by_rank": [{"cells": 1, "waiting": 0}, {"cells": 1, "waiting": 0.5}]}
        """
            .formatted(2.0 / workers, state, seconds));
  }

  private JsonNode figures() throws IOException {
    return new ObjectMapper().readTree(folder.resolve("scaling.json").toFile());
  }

  /** By Amdahl's law, a serial tenth leaves four workers 0.325 of the time. */
  @Test
  void theMediansGiveAmdahlsSerialFraction() throws IOException, InputException {
    Study study = plan();
    List.of(1, 2, 3)
        .forEach(
            repeat -> {
              studyRun(study, 1, repeat, List.of(50.0, 9.0, 10.0).get(repeat - 1), "a");
              studyRun(study, 4, repeat, List.of(3.25, 2.5, 5.0).get(repeat - 1), "a");
            });
    assertThat(InProcess.run("report", folder).exits(0).out())
        .contains("3.25 (2.5 to 5)", "oversubscribed");
    JsonNode four = figures().at("/measured/1");
    assertThat(
            Stream.of(
                    "seconds",
                    "speedup",
                    "speedup_min",
                    "speedup_max",
                    "efficiency",
                    "serial_fraction",
                    "compute",
                    "waiting")
                .mapToDouble(key -> four.get(key).asDouble())
                .toArray())
        .containsExactly(
            new double[] {3.25, 1 / 0.325, 2, 4, 1 / 1.3, 0.1, 3, 0.25}, within(1e-12));
    assertThat(folder.resolve("scaling.csv"))
        .content()
        .startsWith("workers,seconds,")
        .contains(",speedup,", ",efficiency,")
        .hasLineCount(3);
  }

  @Test
  void aSizeWithOtherBitsFailsTheStudy() throws IOException, InputException {
    Study study = plan();
    studyRun(study, 1, 1, 4, "a");
    studyRun(study, 4, 1, 1, "b");
    assertThat(InProcess.run("report", folder).exits(1).out())
        .contains("OTHER BITS", "4 runs still to do");
  }

  /**
   * Sixteen ranks get 400 x 25 cells each, and swap two rows with two neighbours at each of two
   * stages.
   */
  @Test
  void thePredictionIsWorkPlusMessagesPlusBytes() throws IOException, InputException {
    studyRun(
        plan(
            "--predict",
            16,
            "--latency",
            10,
            "--bandwidth",
            1,
            "--cell-cost",
            20,
            "--predict-set",
            "constants.n=400",
            "--predict-set",
            "decomposition.subdomains=[1, 16]"),
        1,
        1,
        4,
        "a");
    InProcess.run("report", folder).exits(0);
    assertThat(figures().at("/predicted/0/seconds").asDouble())
        .isCloseTo(
            100 * (412 * 28 * 20e-9 + (2 * 2 + 4) * 10e-6 + 2 * 2 * 400 * 2 * 4 * 8 / 1e9),
            within(1e-12));
    assertThat(figures().get("predicted").findValuesAsText("coupling"))
        .containsExactly("lockstep", "waveform");
  }

  @Test
  void oneDisturbedStudyRunDoesNotSetTheNetwork() throws IOException, InputException {
    Study study = plan("--predict", 16);
    List<Double> bandwidths = List.of(1e6, 3e9, 2e9);
    for (int repeat = 1; repeat <= 3; repeat++) {
      studyRun(study, 4, repeat, repeat, "a");
      Path file = study.resultOf(new Study.StudyRun(0, 4, repeat));
      String link =
          "{\"ranks\": 4, \"network\": {\"latency\": 1e-6, \"bandwidth\": %s}, \"steps"
              .formatted(bandwidths.get(repeat - 1));
      Runs.write(file, Runs.read(file).replace("{\"steps", link));
    }
    InProcess.run("report", folder).exits(0);
    assertThat(figures().at("/model/bandwidth").asDouble()).isEqualTo(2e9);
  }

  @Test
  void theFirstVersionOfAStudyStillOpens() throws IOException {
    Path fixture = Path.of("src/test/fixtures/study-1");
    Runs.copy(fixture, folder.resolve("study"));
    InProcess.run("report", folder.resolve("study")).exits(0);
    UnaryOperator<String> measured = csv -> csv.replaceAll("(?m)^((?:[^,]*,){16}).*", "$1");
    assertThat(measured.apply(Runs.read(folder.resolve("study/scaling.csv"))))
        .isEqualTo(measured.apply(Runs.read(fixture.resolve("scaling.csv"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --repeats 2 | needs the sizes
      --workers 0,1 | from 1 to
      --workers 1,x | not an int
      --workers 1,3 --mode hybrid | no multiple
      --workers 1 --threads 2 | for --mode hybrid
      --workers 500 | too few
      --workers 1 --vary scheme.flux=hllc,rooe | Did you mean "roe"?
      --workers 1 --vary scheme.flux | write KEY=A,B
      --workers 1 --predict 2 --latency -1 | above 0
      """)
  void badInputWritesNothing(String options, String reason) {
    assertThat(
            InProcess.run(
                    "scale", "sod", "--out", folder.resolve("out"), List.of(options.split(" ")))
                .exits(2)
                .err())
        .contains(reason);
    assertThat(folder).isEmptyDirectory();
  }
}
