package schwirl.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import schwirl.app.launch.InProcess;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.io.casefile.output.SlicePlane;
import schwirl.io.file.RunFolder;
import schwirl.io.snapshot.StoredSnapshot;

/** Cases that several tests share, and the reading of a run's files. */
public final class Runs {
  /**
   * Small, but with all that a step can depend on: grading, viscosity, a solid, an outflow and the
   * time.
   */
  public static final String WAKE =
      """
      title = "A small wake"
      [gas]
      viscosity = 0.02
      [[block]]
      x = [{ range = [0, 2], cells = 12 }, { range = [2, 5], cells = 13, grading = 2 }]
      y = { range = [0, 3], cells = 18 }
      [[solid]]
      name = "box"
      x = [1, 1.5]
      y = [1, 1.5]
      [initial]
      density = 1
      velocity = [0.4, "0.1 * sin(x)"]
      pressure = 1
      [boundary]
      x_min = { type = "farfield", density = 1, velocity = ["0.4 + 0.05 * sin(3 * t)", 0], pressure = 1 }
      x_max = { type = "outflow", pressure = 0.95 }
      y_min = { type = "wall", temperature = 1.1 }
      y_max = "slip"
      [time]
      end = 2
      [output]
      fields_every = 0.5
      pictures = false
      [forces]
      average_from = 0.5
      [[probe]]
      name = "wake"
      at = [2.5, 1.4]
      """;

  /** The same with a finer block, whose grid does not match, around the solid. */
  public static final String NESTED =
      WAKE.replace("end = 2", "end = 1")
          .replace(
              "[[solid]]",
              """
      [[block]]
      x = { range = [0.5, 2], cells = 21 }
      y = { range = [0.5, 2], cells = 24 }
      [decomposition]
      coupling = "waveform"
      [[solid]]""");

  /** A quarter as long, with its outputs and its averages as much earlier. */
  public static final String BRIEF_NESTED = quartered(NESTED, "1");

  /** The same of the wake. */
  public static final String BRIEF_WAKE = quartered(WAKE, "2");

  private Runs() {}

  private static String quartered(String text, String end) {
    return text.replace("end = " + end, "end = " + Double.parseDouble(end) / 4)
        .replace("fields_every = 0.5", "fields_every = 0.125")
        .replace("average_from = 0.5", "average_from = 0.125");
  }

  /** The options that make these overrides. */
  public static List<String> set(String... overrides) {
    return Arrays.stream(overrides).flatMap(override -> Stream.of("--set", override)).toList();
  }

  public static Path write(Path file, String text) {
    try {
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a case to its end, on ranks of one thread, and returns its folder. */
  public static Path run(Path out, int ranks, String text, String... overrides) {
    Path file = write(out.resolveSibling(out.getFileName() + ".toml"), text);
    InProcess.onRanks(ranks, "run", file, "--out", out, "--threads", 1, set(overrides)).exits(0);
    return out;
  }

  public static void copy(Path folder, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(folder.relativize(file).toString()));
      }
    }
  }

  public static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static JsonNode summary(Path run) {
    try {
      return new ObjectMapper().readTree(run.resolve("summary.json").toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String reason(Path run) {
    return summary(run).get("reason").asText();
  }

  public static String export(Path run) {
    Path csv = run.resolveSibling(run.getFileName() + ".csv");
    InProcess.run("export", run, "--csv", csv).exits(0);
    return read(csv);
  }

  /** The numbers of a CSV text, without its header. */
  public static List<double[]> rows(String csv) {
    return csv.lines()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  public static List<String> snapshotTimes(Path run) {
    return Pattern.compile("<Time Value=\"(.*)\"")
        .matcher(read(run.resolve("fields.xdmf")))
        .results()
        .map(time -> time.group(1))
        .toList();
  }

  /** A field in the cell that has this lowest corner. */
  public record CellField(FieldComponent field, double x, double y) {}

  /** The standard fields of each snapshot in a 2D run's index. */
  public static List<Map<CellField, Double>> snapshotValues(Path run) throws IOException {
    List<Map<CellField, Double>> snapshots = new ArrayList<>();
    for (StoredSnapshot snapshot : StoredSnapshot.in(new RunFolder(run))) {
      Map<CellField, Double> values = new HashMap<>();
      snapshot.read(
          Quantity.STANDARD.stream().map(FieldComponent::of).toList(),
          new SlicePlane(2, 0),
          (quantity, slice) -> {
            int row = slice.x().length - 1;
            for (int n = 0; n < slice.values().length; n++) {
              values.put(
                  new CellField(quantity, slice.x()[n % row], slice.y()[n / row]),
                  slice.values()[n]);
            }
          });
      snapshots.add(values);
    }
    return snapshots;
  }

  /** Asserts that two runs left the same state, history, snapshot times and results. */
  public static void assertSame(Path run, Path reference) {
    assertThat(export(run)).isEqualTo(export(reference));
    assertThat(run.resolve("history.csv")).hasSameBinaryContentAs(reference.resolve("history.csv"));
    assertThat(snapshotTimes(run)).isEqualTo(snapshotTimes(reference));
    for (String key :
        List.of(
            "status",
            "state_hash",
            "steps",
            "cell_steps",
            "totals",
            "forces",
            "boundaries",
            "planes",
            "probes",
            "notices",
            "schwarz",
            "implicit",
            "residual")) {
      assertThat(summary(run).get(key)).isEqualTo(summary(reference).get(key));
    }
  }
}
