package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;
import schwirl.io.snapshot.StoredSnapshot;

class KeptDataTest {
  @TempDir Path folder;
  private Path out;
  private Path newest;

  @BeforeEach
  void run() throws IOException {
    out = folder.resolve("out");
    InProcess.run(
            "run",
            "sod",
            "--out",
            out,
            "--threads",
            1,
            Runs.set(
                "constants.n=16",
                "output.checkpoint_every=0.1",
                "output.fields_every=0.05",
                "output.history_every=1",
                "output.pictures=false"))
        .exits(0);
    newest = out.resolve("checkpoints").resolve(Runs.summary(out).get("steps").asText());
  }

  private List<String> files() throws IOException {
    List<String> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        found.add(file + " " + Files.size(file) + " " + Files.getLastModifiedTime(file));
      }
    }
    return found;
  }

  /** A link to nowhere cannot be read even by root, whom permissions do not stop. */
  @ParameterizedTest
  @ValueSource(strings = {"rank-0.h5", "manifest.json", ".", ".."})
  void aCheckpointThatCannotBeReadIsRefusedAndNothingChanges(String name) throws IOException {
    Path file = newest.resolve(name).normalize();
    Path away = Files.move(file, folder.resolve("away"));
    Files.createSymbolicLink(file, folder.resolve("unmounted"));
    List<String> before = files();

    assertThat(InProcess.onRanks(2, "restart", out, Runs.set("time.end=0.12")).exits(2).err())
        .contains(file.toString(), "othing was changed")
        .doesNotContain("damaged");
    assertThat(InProcess.run("export", out, "--csv", folder.resolve("a.csv")).exits(2).err())
        .contains(file.toString());
    assertThat(files()).isEqualTo(before);

    Files.move(away, folder.resolve("unmounted"));
    assertThat(InProcess.run("restart", out, "--threads", 1).exits(0).out())
        .contains("from t = 0.2");
  }

  @Test
  void aDamagedCheckpointAndAllPastTheOneBeforeAreSetAside() throws IOException {
    List<String> history = Files.readAllLines(out.resolve("history.csv"));
    Files.write(newest.resolve("manifest.json"), new byte[200]);
    Files.createDirectory(out.resolve("set-aside-1"));
    Path aside = out.resolve("set-aside-2");
    byte[] state = Files.readAllBytes(newest.resolve("rank-0.h5"));

    assertThat(InProcess.run("restart", out, Runs.set("time.end=0.12")).exits(0).err())
        .contains("damaged", aside.toString());

    assertThat(aside.resolve(out.relativize(newest)).resolve("rank-0.h5")).hasBinaryContent(state);
    assertThat(Runs.snapshotTimes(aside)).containsExactly("0.15", "0.2");
    assertThat(StoredSnapshot.in(new RunFolder(aside))).hasSize(2);
    assertThat(Runs.snapshotTimes(out)).containsExactly("0.0", "0.05", "0.1", "0.12");
    assertThat(Files.readAllLines(aside.resolve("history.csv")))
        .isEqualTo(history.stream().filter(row -> !row.startsWith("0.0")).toList());
  }

  private static String persian(String text, String digits) {
    return Pattern.compile(digits)
        .matcher(text)
        .replaceAll(found -> "" + (char) (0x06F0 + found.group().charAt(0) - '0'));
  }

  @Test
  void snapshotsInOtherDigitsAreKeptAndNewOnesAreInAscii() throws IOException {
    Path index = out.resolve("fields.xdmf");
    String ascii = Runs.read(index);
    Runs.write(index, persian(ascii, "(?<=(snapshot|step|rank|part)[- ]\\d{0,5})\\d|\\d(?=DRect)"));
    for (Path file : Disk.list(out.resolve("fields"), ".*")) {
      String name = persian(file.getFileName().toString(), "(?<!h)\\d");
      Files.move(
          file, Path.of(URI.create(URI.create(file.getParent().toUri() + name).toASCIIString())));
    }
    assertThat(StoredSnapshot.in(new RunFolder(out))).hasSize(5);

    Locale locale = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("fa-IR"));
    try {
      assertThat(InProcess.run("restart", out, Runs.set("time.end=0.25")).exits(0).out())
          .containsPattern("after \\d+ steps");
    } finally {
      Locale.setDefault(locale);
    }

    assertThat(Runs.read(index))
        .matches("\\p{ASCII}*")
        .startsWith(ascii.substring(0, ascii.lastIndexOf("-->")));
    assertThat(Runs.snapshotTimes(out)).hasSize(6);
    assertThat(Disk.list(out.resolve("fields"), ".*"))
        .allMatch(file -> Runs.read(index).contains(file.getFileName().toString()));
  }

  /** Something in the way of the draft stands for a disk with no room for it. */
  @Test
  void aSummaryThatCannotBeReplacedStillSaysFailed() throws IOException {
    Files.createDirectories(out.resolve(".summary.json.draft/in-the-way"));
    InProcess.run("restart", out, Runs.set("time.end=0.3")).exits(1);
    assertThat(Runs.summary(out).get("status").asText()).isEqualTo("failed");
    assertThat(Runs.reason(out)).isEqualTo("io_error");
    assertThat(Runs.summary(out).get("message").asText()).contains("Cannot write");
  }
}
