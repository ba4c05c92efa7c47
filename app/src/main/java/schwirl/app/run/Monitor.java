package schwirl.app.run;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import schwirl.app.launch.Crew;
import schwirl.app.launch.Resources;
import schwirl.app.monitor.LiveServer;
import schwirl.decomposition.Domain;
import schwirl.decomposition.coupling.Clock;
import schwirl.decomposition.text.Words;
import schwirl.decomposition.transport.Signal;
import schwirl.io.Disk;
import schwirl.io.InputException;
import schwirl.io.RunFolder;
import schwirl.io.Stored;
import schwirl.io.Together;
import schwirl.io.casefile.Case;
import schwirl.io.fields.FlowMeans;
import schwirl.io.page.Page;
import schwirl.io.page.RunPage;
import schwirl.io.page.Traces;
import schwirl.io.picture.Film;
import schwirl.io.picture.Plot;
import schwirl.io.report.Usage;

/**
 * Feeds the live page from a run, and passes its buttons on as signals. It only ever reads the
 * state.
 */
public final class Monitor implements AutoCloseable {
  private static final long SHORTEST_PAUSE_NANOS = 500_000_000;

  /**
   * The run goes on for this many times as long as a picture took, so pictures cost it about 1%.
   */
  private static final int PAUSE_FACTOR = 100;

  /** But for no longer than this, which matters only while the sampling is not yet compiled. */
  private static final long LONGEST_FIRST_PAUSE_NANOS = 1_000_000_000;

  private static final int FIRST_PICTURES = 5;
  private static final int MOST_POINTS = 1000;

  /**
   * A run as it stands.
   *
   * @param ending a sentence on how it ended; empty while it goes on
   * @param checkpoint the step of the newest; negative if there is none
   */
  record Scene(
      Case setup,
      RunFolder folder,
      Clock clock,
      double share,
      long checkpoint,
      List<Usage.Load> loads,
      String ending) {}

  /** What the ranks have sampled for the page. */
  private record Update(Scene scene, Film film, Optional<FlowMeans> means) {}

  private final Crew crew;
  private @Nullable LiveServer server;
  private volatile String choice = "";
  private volatile long dueNanos = System.nanoTime();
  private int pictures;
  private long meansDueNanos = System.nanoTime();
  private int meansTaken;
  private final AtomicBoolean ended = new AtomicBoolean();

  // The rest belongs to the server's thread.
  private @Nullable Traces traces;
  private @Nullable Update latest;
  private final Deque<Clock> clocks = new ArrayDeque<>();
  private double firstShare = Double.NaN;
  private long firstNanos;

  /** Starts the server on the root. Collective. */
  public Monitor(Crew crew, int port) throws IOException, InputException {
    this.crew = crew;
    new Together(crew.ranks())
        .onRoot(
            () ->
                server =
                    new LiveServer(
                        port,
                        () -> new Page("", "Waiting for the run.").live(0).html(),
                        this::obey));
  }

  /** The token stays out of the log, which others may read. */
  void announce() {
    if (server != null) {
      crew.screen()
          .sayOffTheRecord(
              String.format(
                  Locale.ROOT,
                  "The live page is at %s\nFrom another machine, first: ssh -L %2$d:localhost:%2$d %3$s",
                  server.address(),
                  server.port(),
                  Resources.hostName()));
    }
  }

  private void obey(String command) {
    switch (command) {
      case "checkpoint" -> crew.ranks().raise(Signal.CHECKPOINT);
      case "stop" -> crew.ranks().raise(Signal.STOP);
      default -> choice = command.replaceFirst("^show ", "");
    }
    dueNanos = System.nanoTime();
  }

  /** On the root, between steps: asks all ranks for a picture if one is due. */
  void look() {
    if (server != null && System.nanoTime() - dueNanos >= 0 && server.awaitsUpdate()) {
      crew.ranks().raise(Signal.PICTURE);
    }
  }

  /** Collective. */
  void show(Domain domain, Scene scene) {
    boolean last = !scene.ending.isEmpty();
    if (last && !rootSays(server != null && server.isWatched())) {
      ended.set(true);
      return;
    }
    double time = scene.clock.time();
    long start = System.nanoTime();
    domain.exchangeGhosts(time);
    Film film =
        last
            ? Film.ofLastState(domain, scene.setup, time)
            : Film.ofState(domain, scene.setup, crew.ranks().fromRoot(choice), time);
    dueNanos = dueAfter(start, pictures++);
    Update update = new Update(scene, film, means(domain, scene, last));
    if (last) {
      end(() -> take(update));
    } else if (server != null && !ended.get()) {
      server.publish(() -> take(update));
    }
  }

  /** These need every cell, where a picture needs one plane, so they keep a pace of their own. */
  private Optional<FlowMeans> means(Domain domain, Scene scene, boolean last) {
    long start = System.nanoTime();
    if (!Traces.hasOnlyTotals(scene.setup) || !rootSays(last || start - meansDueNanos >= 0)) {
      return Optional.empty();
    }
    FlowMeans means = FlowMeans.of(domain, scene.clock.time());
    meansDueNanos = dueAfter(start, meansTaken++);
    return Optional.of(means);
  }

  private boolean rootSays(boolean answer) {
    return Boolean.parseBoolean(crew.ranks().fromRoot(Boolean.toString(answer)));
  }

  /** When to repeat work that began at {@code start}, and had been done so often before. */
  private static long dueAfter(long start, int repeats) {
    long now = System.nanoTime();
    long pause = Math.max(SHORTEST_PAUSE_NANOS, PAUSE_FACTOR * (now - start));
    return now + (repeats < FIRST_PICTURES ? Math.min(pause, LONGEST_FIRST_PAUSE_NANOS) : pause);
  }

  /**
   * Ends the page with the cause of a failure that leaves no way to sample the state, such as the
   * loss of a rank. Any thread of the root may call it.
   */
  void abort(String cause) {
    end(() -> (latest == null ? new Page("", cause) : page(latest, cause)).failed(true).json());
  }

  private void end(Supplier<String> update) {
    if (server != null && !ended.getAndSet(true)) {
      server.publishLast(update);
    }
  }

  private String take(Update update) {
    latest = update;
    update.means.ifPresent(traces(update.scene)::add);
    clocks.add(update.scene.clock);
    if (clocks.size() > MOST_POINTS) {
      clocks.remove();
    }
    return page(update, update.scene.ending).json();
  }

  private Traces traces(Scene scene) {
    if (traces == null) {
      traces = new Traces(scene.folder, scene.setup);
    }
    return traces;
  }

  private Page page(Update update, String ending) {
    Scene scene = update.scene;
    Case setup = scene.setup;
    Page page =
        ending.isEmpty()
            ? new Page(
                    setup.title(),
                    "Running: "
                        + setup.scheme().describe(setup.gas())
                        + " on "
                        + Words.count(setup.mesh().cells(), "cell")
                        + ".")
                .live(scene.share)
            : new Page(setup.title(), ending).done(scene.share);
    if (Double.isNaN(firstShare)) {
      firstShare = scene.share;
      firstNanos = System.nanoTime();
    }
    double left =
        (System.nanoTime() - firstNanos) / 1e9 * (1 - scene.share) / (scene.share - firstShare);
    page.fact("Done", String.format(Locale.ROOT, "%.1f%%", 100 * scene.share))
        .fact("Now", Wording.moment(scene.clock, 5))
        .fact(
            "Time left",
            Double.isFinite(left) && left > 0 && ending.isEmpty()
                ? Words.duration(Math.ceil(left))
                : "-")
        .fact("Last checkpoint", scene.checkpoint < 0 ? "none" : "step " + scene.checkpoint);
    try {
      traces(scene).read();
      if (!ending.isEmpty()) {
        // A summary that says "running" here is one that could not be replaced.
        Stored summary = Stored.read(scene.folder.summary());
        page.failed(List.of("failed", "running").contains(summary.text("status")));
        summary.list("notices").forEach(page::notice);
      }
    } catch (IOException e) {
      page.notice("Part of this page is missing. " + Disk.describe(e));
    }
    traces(scene).addTo(page, "while this page is open");
    page.section(
        "Iterations",
        "Means from one update of this page to the next.",
        List.of(),
        iterations(scene.clock));
    RunPage.loads(page, scene.loads);
    return page.field(update.film);
  }

  private List<Plot> iterations(Clock now) {
    List<Plot> plots = new ArrayList<>();
    if (now.windows().count() > 0) {
      plots.add(
          rate(
              "Schwarz iterations a window",
              clock -> clock.windows().iterations(),
              clock -> (double) clock.windows().count()));
    }
    if (now.solves().steps() > 0) {
      plots.add(
          rate(
              "Newton iterations a step",
              clock -> clock.solves().newton(),
              clock -> clock.solves().steps()));
    }
    return plots;
  }

  private Plot rate(String label, ToDoubleFunction<Clock> count, ToDoubleFunction<Clock> each) {
    List<Clock> seen = Stream.concat(Stream.of(Clock.START), clocks.stream()).toList();
    ToDoubleBiFunction<ToDoubleFunction<Clock>, Integer> gain =
        (counter, n) -> counter.applyAsDouble(seen.get(n)) - counter.applyAsDouble(seen.get(n - 1));
    return Plot.of(
        "",
        "step",
        label,
        List.of(
            new Plot.Curve(
                "",
                clocks.stream().mapToDouble(Clock::steps).toArray(),
                IntStream.range(1, seen.size())
                    .mapToDouble(n -> gain.applyAsDouble(count, n) / gain.applyAsDouble(each, n))
                    .toArray(),
                Plot.Style.BOTH)));
  }

  @Override
  public void close() {
    abort("The run has ended on an error, which its terminal names.");
    if (server != null) {
      server.close();
    }
  }
}
