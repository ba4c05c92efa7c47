package schwirl.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import schwirl.io.file.Disk;

/**
 * Types the commands of each page of the manual into a shell, in order, and requires that all
 * succeed. The shell's folder looks like a checkout, but its {@code ./schwirl} shortens each run.
 */
@Tag("long")
class ManualCommandsIT {
  private static final Path STAND_INS = Program.ROOT.resolve("app/src/test/manual");

  /** These would start this test again, or replace the jar that it is testing. */
  private static final Set<String> BUILDS =
      Set.of(
          "mvn verify",
          "mvn verify -P long",
          "mvn package",
          "JAVA_HOME=$(cluster-config/find-java) mvn -P lint spotless:apply",
          ".ci/run",
          "benchmarks/kernels");

  @TempDir Path folders;

  @TestFactory
  Stream<DynamicTest> everyCommandRunsUnlessItIsMarked() throws IOException {
    return ManualPage.all().stream()
        .filter(page -> !scriptsOf(page).isEmpty())
        .map(page -> DynamicTest.dynamicTest(page.toString(), () -> follow(page)));
  }

  /** A script for each block of commands that is to be run. */
  private static List<String> scriptsOf(ManualPage page) {
    return page.examples().stream()
        .filter(example -> !example.needsMoreThanOneMachine())
        .map(
            example ->
                example.commands().stream()
                    .filter(command -> !BUILDS.contains(command))
                    .collect(Collectors.joining("\n")))
        .filter(script -> !script.isEmpty())
        .toList();
  }

  private void follow(ManualPage page) throws IOException {
    Path folder = newCheckout();
    for (ManualPage.Example example : page.examples()) {
      example.fileName().ifPresent(name -> Runs.write(folder.resolve(name), example.text()));
    }
    for (String script : scriptsOf(page)) {
      skipUnlessInstalled(script, folder);
      run(script, folder);
    }
  }

  private static void run(String script, Path folder) {
    Program.run(
            folder,
            "HOME=" + folder,
            "PATH=%s:%s:%s".formatted(STAND_INS, Program.JAVA.getParent(), System.getenv("PATH")),
            "JAVA_HOME=" + System.getProperty("java.home"),
            "REAL_SCHWIRL=" + Program.SCHWIRL,
            // The benchmarks' own settings for one round, and for one group of benchmarks/peers.
            "ROUNDS=1",
            "ONLY=Sod",
            "bash",
            "-exc",
            script)
        .exits(0);
  }

  private static void skipUnlessInstalled(String script, Path folder) {
    if (script.contains("--ranks") || script.contains("--predict")) {
      Program.needsMpj();
      Program.needsOpenMpi(folder);
    }
    if (script.contains("apt install")) {
      Program.needs("apt", folder, "apt-get", "--version");
    }
    if (script.contains("paraview")) {
      Program.needs(
          "ParaView (python3-paraview)", folder, "/usr/bin/python3", "-c", "import paraview");
    }
    if (script.contains("benchmarks/monitor")) {
      Program.needs("Chromium and ss (iproute2)", folder, "which", "chromium", "ss");
    }
    if (script.contains("/usr/bin/time")) {
      Program.needs("GNU time (time)", folder, "/usr/bin/time", "true");
    }
  }

  private Path newCheckout() throws IOException {
    Path folder = Files.createTempDirectory(folders, "checkout");
    Files.createSymbolicLink(folder.resolve("schwirl"), STAND_INS.resolve("schwirl"));
    for (String name : List.of("app", "cluster-config")) {
      Files.createSymbolicLink(folder.resolve(name), Program.ROOT.resolve(name));
    }
    // Copies, because each script runs the schwirl that lies beside its own folder.
    Path benchmarks = Files.createDirectory(folder.resolve("benchmarks"));
    for (Path file : Disk.list(Program.ROOT.resolve("benchmarks"), ".*")) {
      Files.copy(file, benchmarks.resolve(file.getFileName()), StandardCopyOption.COPY_ATTRIBUTES);
    }
    return folder;
  }
}
