package schwirl.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.launch.InProcess;
import schwirl.solver.simd.Lanes;

class ProgramIT {
  @TempDir Path folder;

  private Path wake() {
    return Runs.write(folder.resolve("wake.toml"), Runs.WAKE);
  }

  @Tag("long")
  @Test
  void theLauncherWorksThroughALinkWithADecimalCommaAndPrintsPlainLines() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("a link"), Program.SCHWIRL);
    Outcome outcome =
        Program.run(
                folder,
                "LC_ALL=C",
                "SCHWIRL_JAVA_OPTS=-Duser.language=de -Duser.country=DE",
                link,
                "run",
                wake())
            .exits(0);
    assertThat(outcome.out())
        .contains("100%  t = 2,")
        .containsPattern("mean drag \\d\\.\\d")
        .doesNotContain("\r", "\u001b");
    InProcess.run("run", wake(), "--out", folder.resolve("plain")).exits(0);
    Runs.assertSame(folder.resolve("runs/wake"), folder.resolve("plain"));
    assertThat(Program.run(folder, link, "export", "runs/wake", "--csv", "-").exits(0).out())
        .isEqualTo(Runs.export(folder.resolve("plain")));
  }

  @Tag("long")
  @Test
  void aTerminalGetsABarWithTheTimeLeft() {
    Program.needs("script (bsdutils)", folder, "script", "--version");
    Outcome outcome =
        Program.run(
                folder,
                "TERM=xterm",
                "SCHWIRL_JAVA_OPTS=",
                "S=" + Program.SCHWIRL,
                "script",
                "-qec",
                "\"$S\" run isentropic-vortex --threads 1 --set time.end=80 --set output.pictures=false",
                "/dev/null")
            .exits(0);
    assertThat(outcome.out())
        .containsPattern("\r\u001b\\[K *\\d+% \\[[= ]+] t = .* left")
        .contains("Finished");
  }

  @Test
  void withoutTheVectorModuleItNamesTheFlag() {
    assertThat(Program.run(folder, Program.JAVA, "-jar", Program.JAR, "cases").exits(2).err())
        .contains(Program.VECTORS);
  }

  /** A width that the machine lacks is emulated by the JDK, with the same order of operations. */
  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"-Dschwirl.lanes=8", "-XX:UseAVX=2", "-XX:MaxVectorSize=16"})
  void everyVectorWidthGivesTheSameBits(String option) {
    Path wake = Runs.write(folder.resolve("wake.toml"), Runs.BRIEF_WAKE);
    InProcess.run("run", wake, "--out", folder.resolve("native")).exits(0);
    Program.run(folder, "SCHWIRL_JAVA_OPTS=" + option, Program.SCHWIRL, "run", wake).exits(0);
    Runs.assertSame(folder.resolve("runs/wake"), folder.resolve("native"));
    int lanes = Runs.summary(folder.resolve("runs/wake")).get("simd_lanes").asInt();
    assertThat(lanes)
        .isEqualTo(option.endsWith("8") ? 8 : option.endsWith("16") ? 2 : Math.min(4, Lanes.COUNT));
  }

  @Tag("long")
  @Test
  void aMachineWithNoFontsStillFinishesWithPictures() {
    Path config = Runs.write(folder.resolve("fonts.conf"), "<fontconfig></fontconfig>");
    Outcome outcome =
        Program.run(
                folder,
                "FONTCONFIG_FILE=" + config,
                "SCHWIRL_JAVA_OPTS=-Duser.home=" + folder,
                Program.SCHWIRL,
                "run",
                wake(),
                "--set",
                "output.pictures=true",
                "--set",
                "time.max_steps=2")
            .exits(0);
    assertThat(outcome.err()).contains("font");
    assertThat(folder.resolve("runs/wake/pictures/vorticity.png")).isNotEmptyFile();
  }

  @Test
  void aFullDiskStopsTheRunWithItsLastCheckpointWhole() throws IOException {
    Path disk = Files.createDirectory(folder.resolve("disk"));
    Program.needs(
        "the right to mount in a namespace",
        folder,
        "unshare",
        "-m",
        "mount",
        "-t",
        "tmpfs",
        "none",
        disk);
    List<String> often =
        List.of(
            "--threads",
            "1",
            "--set",
            "output.checkpoint_every=0.1",
            "--set",
            "output.fields_every=0.1");
    Outcome outcome =
        Program.run(
                folder,
                "unshare",
                "-m",
                "sh",
                "-c",
                "mount -t tmpfs -o size=300k none disk && \"$@\"; s=$?; cp -r disk/run .; exit $s",
                "sh",
                Program.SCHWIRL,
                "run",
                wake(),
                "--out",
                "disk/run",
                often)
            .exits(1);
    assertThat(outcome.err())
        .contains("Cannot write disk/run/", "No space left on device", "The newest checkpoint is");
    assertThat(InProcess.run("restart", folder.resolve("run")).exits(0).err())
        .as("the restart's warnings, which are an unbroken run's")
        .isEqualTo(
            InProcess.run("run", wake(), "--out", folder.resolve("unbroken"), often)
                .exits(0)
                .err());
    Runs.assertSame(folder.resolve("run"), folder.resolve("unbroken"));
  }
}
