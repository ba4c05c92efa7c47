package schwirl.app.monitor;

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
import schwirl.analysis.page.HistoryCurves;
import schwirl.analysis.page.Page;
import schwirl.analysis.page.TimingSections;
import schwirl.analysis.plot.Animation;
import schwirl.analysis.plot.PageViews;
import schwirl.analysis.plot.Plot;
import schwirl.app.launch.RankContext;
import schwirl.app.launch.Resources;
import schwirl.app.screen.RunMessages;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.parallel.RunRequest;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.file.CollectiveIo;
import schwirl.io.file.Disk;
import schwirl.io.file.FlatJson;
import schwirl.io.file.RunFolder;
import schwirl.io.results.ResourceUsage;
import schwirl.io.snapshot.FlowMeans;

/**
 * Feeds the live page from a run, and passes its buttons on as requests to the run. It only ever
 * reads the state.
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
  public record RunState(
      Case setup,
      RunFolder folder,
      RunProgress progress,
      double share,
      long checkpoint,
      List<ResourceUsage.Load> loads,
      String ending) {}

  /** What the ranks have sampled for the page. */
  private record Update(RunState run, Animation animation, Optional<FlowMeans> means) {}

  private final RankContext context;
  private @Nullable LiveServer server;
  private @Nullable PageViews views;
  private volatile String choice = "";
  private volatile long dueNanos = System.nanoTime();
  private int pictures;
  private long meansDueNanos = System.nanoTime();
  private int meansTaken;
  private final AtomicBoolean ended = new AtomicBoolean();

  // The rest belongs to the server's thread.
  private @Nullable HistoryCurves curves;
  private @Nullable Update latest;
  private final Deque<RunProgress> progresses = new ArrayDeque<>();
  private double firstShare = Double.NaN;
  private long firstNanos;

  /** Starts the server on the root. Collective. */
  public Monitor(RankContext context, int port) throws IOException, InputException {
    this.context = context;
    new CollectiveIo(context.communicator())
        .onRoot(
            () ->
                server =
                    new LiveServer(
                        port,
                        () -> new Page("", "Waiting for the run.").live(0).html(),
                        this::onCommand));
  }

  /** The token stays out of the log, which others may read. */
  public void announce() {
    if (server != null) {
      context
          .screen()
          .sayUnlogged(
              String.format(
                  Locale.ROOT,
                  "The live page is at %s\nFrom another machine, first: ssh -L %2$d:localhost:%2$d %3$s",
                  server.address(),
                  server.port(),
                  Resources.hostName()));
    }
  }

  private void onCommand(String command) {
    switch (command) {
      case "checkpoint" -> context.communicator().raise(RunRequest.CHECKPOINT);
      case "stop" -> context.communicator().raise(RunRequest.STOP);
      default -> choice = command.replaceFirst("^show ", "");
    }
    dueNanos = System.nanoTime();
  }

  /** On the root, between steps: asks all ranks for a picture if one is due. */
  public void requestUpdateIfDue() {
    if (server != null && System.nanoTime() - dueNanos >= 0 && server.awaitsUpdate()) {
      context.communicator().raise(RunRequest.PICTURE);
    }
  }

  /** Collective. */
  public void show(Domain domain, RunState run) {
    boolean last = !run.ending.isEmpty();
    if (last && !rootSays(server != null && server.isWatched())) {
      ended.set(true);
      return;
    }

    if (views == null) {
      views = PageViews.small(run.setup);
    }
    long start = System.nanoTime();
    FlowView flow = domain.view(run.progress.time());
    Animation animation =
        last
            ? Animation.ofLastState(flow, views)
            : Animation.ofState(flow, views, context.communicator().broadcast(choice));
    dueNanos = dueAfter(start, pictures++);
    Update update = new Update(run, animation, means(flow, run, last));
    if (last) {
      end(() -> render(update));
    } else if (server != null && !ended.get()) {
      server.publish(() -> render(update));
    }
  }

  /** These need every cell, where a picture needs one plane, so they keep a pace of their own. */
  private Optional<FlowMeans> means(FlowView flow, RunState run, boolean last) {
    long start = System.nanoTime();
    if (!HistoryCurves.hasOnlyTotals(run.setup) || !rootSays(last || start - meansDueNanos >= 0)) {
      return Optional.empty();
    }
    FlowMeans means = FlowMeans.of(flow);
    meansDueNanos = dueAfter(start, meansTaken++);
    return Optional.of(means);
  }

  private boolean rootSays(boolean answer) {
    return context.communicator().broadcast(answer);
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
  public void abort(String cause) {
    end(() -> (latest == null ? new Page("", cause) : page(latest, cause)).failed(true).json());
  }

  private void end(Supplier<String> update) {
    if (server != null && !ended.getAndSet(true)) {
      server.publishLast(update);
    }
  }

  private String render(Update update) {
    latest = update;
    update.means.ifPresent(curves(update.run)::add);
    progresses.add(update.run.progress);
    if (progresses.size() > MOST_POINTS) {
      progresses.remove();
    }
    return page(update, update.run.ending).json();
  }

  private HistoryCurves curves(RunState run) {
    if (curves == null) {
      curves = new HistoryCurves(run.folder, run.setup);
    }
    return curves;
  }

  private Page page(Update update, String ending) {
    RunState run = update.run;
    Case setup = run.setup;
    Page page =
        ending.isEmpty()
            ? new Page(
                    setup.title(),
                    "Running: "
                        + setup.method()
                        + " on "
                        + MessageFormats.count(setup.mesh().gasCells(), "cell")
                        + ".")
                .live(run.share)
            : new Page(setup.title(), ending).done(run.share);
    if (Double.isNaN(firstShare)) {
      firstShare = run.share;
      firstNanos = System.nanoTime();
    }
    double left =
        (System.nanoTime() - firstNanos) / 1e9 * (1 - run.share) / (run.share - firstShare);
    page.fact("Done", String.format(Locale.ROOT, "%.1f%%", 100 * run.share))
        .fact("Now", RunMessages.moment(run.progress, 5))
        .fact(
            "Time left",
            Double.isFinite(left) && left > 0 && ending.isEmpty()
                ? MessageFormats.duration(Math.ceil(left))
                : "-")
        .fact("Last checkpoint", run.checkpoint < 0 ? "none" : "step " + run.checkpoint);
    try {
      curves(run).read();
      if (!ending.isEmpty()) {
        // A summary that says "running" here is one that could not be replaced.
        FlatJson summary = FlatJson.read(run.folder.summary());
        page.failed(List.of("failed", "running").contains(summary.text("status")));
        summary.list("notices").forEach(page::notice);
      }
    } catch (IOException e) {
      page.notice("Part of this page is missing. " + Disk.describe(e));
    }
    curves(run).addTo(page, "while this page is open");
    page.section(
        "Iterations",
        "Means from one update of this page to the next.",
        List.of(),
        iterations(run.progress));
    TimingSections.loads(page, run.loads);
    return page.field(update.animation);
  }

  private List<Plot> iterations(RunProgress now) {
    List<Plot> plots = new ArrayList<>();
    if (now.windows().count() > 0) {
      plots.add(
          rate(
              "Schwarz iterations a window",
              progress -> progress.windows().iterations(),
              progress -> (double) progress.windows().count()));
    }
    if (now.solves().steps() > 0) {
      plots.add(
          rate(
              "Newton iterations a step",
              progress -> progress.solves().newtonIterations(),
              progress -> progress.solves().steps()));
    }
    return plots;
  }

  private Plot rate(
      String label, ToDoubleFunction<RunProgress> count, ToDoubleFunction<RunProgress> each) {
    List<RunProgress> seen =
        Stream.concat(Stream.of(RunProgress.START), progresses.stream()).toList();
    ToDoubleBiFunction<ToDoubleFunction<RunProgress>, Integer> gain =
        (counter, n) -> counter.applyAsDouble(seen.get(n)) - counter.applyAsDouble(seen.get(n - 1));
    return Plot.of(
        "",
        "step",
        label,
        List.of(
            new Plot.Curve(
                "",
                progresses.stream().mapToDouble(RunProgress::steps).toArray(),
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
