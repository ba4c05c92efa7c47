package schwirl.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import schwirl.app.launch.Exit;
import schwirl.app.launch.RankContext;
import schwirl.app.launch.Resources;
import schwirl.app.run.NewRun;
import schwirl.app.run.RunPlan;
import schwirl.app.run.RunSettings;
import schwirl.app.screen.RunLog;
import schwirl.app.screen.Screen;
import schwirl.io.InputException;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.FlatJson;
import schwirl.io.file.RunFolder;

/**
 * A case, with the keys of a case file, that runs on threads of this JVM. Instances are immutable,
 * and nothing is checked before {@link #run}. Runs in one JVM take turns.
 *
 * <p>The JVM needs {@code --add-modules=jdk.incubator.vector}.
 */
public final class Simulation {
  private final CaseText.Source source;
  private final List<String> overrides;
  private final int threads;

  private Simulation(CaseText.Source source, List<String> overrides, int threads) {
    this.source = source;
    this.overrides = overrides;
    this.threads = threads;
  }

  /** A case with no keys yet. */
  public static Simulation empty() {
    return new Simulation(() -> new CaseText("the case", ""), List.of(), Resources.here().cores());
  }

  /** A case file or, if there is no such file, a bundled case. */
  public static Simulation of(String name) {
    return new Simulation(() -> CaseText.find(name), List.of(), Resources.here().cores());
  }

  /** With a key set as {@code --set} would: the value is TOML, or else bare text. */
  public Simulation set(String key, String value) {
    return new Simulation(
        source, Stream.concat(overrides.stream(), Stream.of(key + "=" + value)).toList(), threads);
  }

  /** With a key set to a number. */
  public Simulation set(String key, double value) {
    return set(key, Double.toString(value));
  }

  /** On so many threads, at least one. The default is one for each core. */
  public Simulation threads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("A run needs at least one thread, not " + count + ".");
    }
    return new Simulation(source, overrides, count);
  }

  /**
   * Runs the case to its end, and prints nothing. A flow that diverges gives a result that is not
   * finished.
   *
   * @param folder takes the files that {@code schwirl run} writes
   * @throws IllegalArgumentException with all the faults of the case, or if the folder holds a run
   * @throws IOException if the disk fails
   */
  public Result run(Path folder) throws IOException {
    RunFolder files = new RunFolder(folder);
    // There is one log for each JVM.
    synchronized (Simulation.class) {
      RankContext context = RankContext.serial(Screen.SILENT);
      try (RunLog _ = context.screen()) {
        int status =
            NewRun.run(
                context,
                new RunSettings(
                    files,
                    overrides,
                    new RunPlan.WorkerLayout(1, threads, Resources.here().memory())),
                source.get(),
                false);
        FlatJson summary = FlatJson.read(files.summary());
        if (status == Exit.FAILED) {
          throw new IOException(
              summary.has("message")
                  ? summary.text("message")
                  : "The run failed: see " + files.log() + ".");
        }
        return new Result(summary);
      } catch (InputException e) {
        throw new IllegalArgumentException(e.getMessage(), e);
      }
    }
  }
}
