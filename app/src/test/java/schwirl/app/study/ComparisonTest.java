package schwirl.app.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;
import schwirl.io.file.Disk;

class ComparisonTest {
  @TempDir Path folder;

  private Path wave(String name, Object... options) {
    Path run = folder.resolve(name);
    InProcess.run(
            "run",
            "smooth-wave",
            "--out",
            run,
            "--threads",
            1,
            Runs.set("constants.n=8", "time.end=0.1", "output.pictures=false"),
            List.of(options))
        .exits(0);
    return run;
  }

  private JsonNode compare(Path... runs) throws IOException {
    Path page = folder.resolve("both.html");
    InProcess.run("report", List.of(runs), "--out", page).exits(0);
    return new ObjectMapper()
        .readTree(Runs.read(page).replaceFirst("(?s).*?application/json\">", ""));
  }

  private static JsonNode section(JsonNode page, String heading) {
    return page.get("sections")
        .valueStream()
        .filter(each -> each.get("heading").asText().startsWith(heading))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void twoGridsAreLaidOverEachOtherAndOverOneExactSolution() throws IOException {
    Path coarse = wave("a/wave");
    Path fine = wave("b/wave", "--refine", 2);
    JsonNode page = compare(coarse, fine);
    assertThat(section(page, "Where the cases differ").get("rows"))
        .hasToString("[[\"mesh.refine\",\"not given\",\"2\"]]");
    assertThat(section(page, "Profiles").at("/charts/0/curves").findValuesAsText("name"))
        .containsExactly("a/wave", "b/wave", "exact");
    JsonNode error = section(page, "Results").at("/rows/0");
    assertThat(error.get(0).asText()).isEqualTo("error.density.l1");
    assertThat(Double.parseDouble(error.get(3).asText().replace("%", "")))
        .isCloseTo(100 * (error.get(2).asDouble() / error.get(1).asDouble() - 1), within(0.1));
    assertThat(section(page, "Results").toString()).doesNotContain("totals.end.mass");
  }

  @Test
  void aRunWithoutItsCheckpointsIsComparedByWhatIsLeft() throws IOException {
    Path bare = wave("bare");
    Disk.remove(bare.resolve("checkpoints"));
    JsonNode page = compare(wave("whole"), bare);
    assertThat(page.get("notices").toString()).contains("bare: The last state cannot be loaded");
    assertThat(section(page, "History").at("/charts/0/curves").findValuesAsText("name"))
        .containsExactly("whole", "bare");
    assertThat(InProcess.run("report", bare, bare).exits(2).err()).contains("is given twice");
  }

  @Test
  void aRefinedRunRestartsOnItsOwnMesh() {
    Path stopped = wave("stopped", "--refine", "3/2", Runs.set("time.max_steps=1"));
    InProcess.run("restart", stopped, "--threads", 1, Runs.set("time.max_steps=1000")).exits(0);
    assertThat(Runs.summary(stopped).get("cells").asInt()).isEqualTo(12);
    assertThat(Runs.export(stopped))
        .isEqualTo(Runs.export(wave("whole", Runs.set("constants.n=12"))));
  }
}
