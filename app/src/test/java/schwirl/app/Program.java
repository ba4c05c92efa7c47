package schwirl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A real process that a test started, with its output in files. */
public final class Program implements AutoCloseable {
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  public static final Path SCHWIRL = ROOT.resolve("schwirl");
  public static final Path JAR = ROOT.resolve("app/target/schwirl.jar");
  public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
  public static final String QUICK = "-XX:TieredStopAtLevel=1";
  public static final String VECTORS = "--add-modules=jdk.incubator.vector";

  /** Far longer than anything should take: it ends a hang, and judges no speed. */
  private static final Duration PATIENCE = Duration.ofSeconds(150);

  private final Process process;
  private final Path out;
  private final Path err;

  /** Starts a command in a folder. Leading words of the form NAME=value set its environment. */
  public Program(Path folder, Object... command) {
    try {
      out = Files.createTempFile(folder, "out", ".txt");
      err = Files.createTempFile(folder, "err", ".txt");
      ProcessBuilder builder =
          new ProcessBuilder(Outcome.words("env", "--default-signal=INT", List.of(command)));
      builder
          .environment()
          .putAll(
              Map.of(
                  "OMPI_ALLOW_RUN_AS_ROOT",
                  "1",
                  "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM",
                  "1",
                  "OMPI_MCA_rmaps_base_oversubscribe",
                  "1"));
      builder.environment().remove("MPJ_HOME");
      // These runs are over before the optimising compiler could pay for the cores it takes.
      builder.environment().put("SCHWIRL_JAVA_OPTS", QUICK);
      process =
          builder
              .directory(folder.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Outcome run(Path folder, Object... command) {
    try (Program program = new Program(folder, command)) {
      return program.finish();
    }
  }

  /** Skips the test unless a command succeeds. */
  public static void needs(String what, Path folder, Object... probe) {
    assumeTrue(run(folder, probe).status() == 0, "needs " + what);
  }

  public static void needsMpj() {
    assumeTrue(
        Files.exists(Path.of("/usr/share/mpj/lib/starter.jar")), "needs MPJ Express (libmpj-java)");
  }

  public static void needsOpenMpi(Path folder) {
    needs("Open MPI (openmpi-bin)", folder, "mpirun", "--version");
  }

  /** Makes an MPJ home as a user would, and returns its bin folder. */
  public static Path setUpMpj(Path folder) {
    needsMpj();
    run(folder, ROOT.resolve("cluster-config/setup-mpj"), "mpj").exits(0);
    return folder.resolve("mpj/bin");
  }

  public static void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("waiting for " + what).isNegative();
      LockSupport.parkNanos(1_000_000);
    }
  }

  /** Waits for something that the process is to bring about. */
  public void until(String what, BooleanSupplier condition) {
    await(what, () -> condition.getAsBoolean() || !process.isAlive());
    assertThat(condition.getAsBoolean()).as(() -> what + ": " + said() + Runs.read(err)).isTrue();
  }

  public String said() {
    return Runs.read(out);
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  public void signal(String name, ProcessHandle target) {
    run(out.getParent(), "sh", "-c", "kill -%s %d".formatted(name, target.pid())).exits(0);
  }

  public Outcome finish() {
    await("the end of " + process.info().commandLine().orElse(""), () -> !process.isAlive());
    return new Outcome(process.exitValue(), said(), Runs.read(err));
  }

  /** A process that has ended may linger as a zombie, which has no command. */
  public static void awaitGone(List<ProcessHandle> processes) {
    await(
        "processes to end",
        () ->
            processes.stream()
                .noneMatch(process -> process.isAlive() && process.info().command().isPresent()));
  }

  @Override
  public void close() {
    List<ProcessHandle> family = process.descendants().toList();
    process.destroyForcibly();
    family.forEach(ProcessHandle::destroyForcibly);
  }
}
