package schwirl.io.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.slf4j.LoggerFactory;
import schwirl.decomposition.diagnostics.ExactSolution;
import schwirl.decomposition.newton.SolverCounts;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.setup.auto.IntegratorChoice;
import schwirl.decomposition.stepping.CouplingScheme;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.control.StepControl;
import schwirl.io.casefile.Case;
import schwirl.io.checkpoint.Timings;
import schwirl.io.file.Disk;
import schwirl.io.file.Json;
import schwirl.io.file.RunFolder;
import schwirl.solver.simd.Lanes;

/**
 * What {@code summary.json} says.
 *
 * @param notices the reasons to doubt the results, each with its remedy; none while it runs
 * @param start the totals of the conserved variables at the first step, as {@code end} has them at
 *     the last
 * @param errors by quantity
 * @param stateHash empty while it runs
 */
public record Summary(
    RunOutcome outcome,
    List<String> notices,
    Case setup,
    Partition partition,
    RunProgress progress,
    Timings seconds,
    List<Double> start,
    List<Double> end,
    Measurements measured,
    Map<String, ExactSolution.Norms> errors,
    ResourceUsage usage,
    String stateHash) {
  private static final int VERSION = 1;

  /** How a run stands. */
  public enum Status {
    RUNNING,
    FINISHED,
    INTERRUPTED,
    FAILED;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The status that a folder's summary gives, if it has a readable one. */
  public static Optional<Status> statusIn(RunFolder folder) {
    try {
      String given = Json.read(folder.summary()).get("/status");
      return Arrays.stream(Status.values())
          .filter(status -> status.key().equals(given))
          .findFirst();
    } catch (IOException _) {
      return Optional.empty();
    }
  }

  /** Turns the status of a run that was lost from running to failed, if the disk allows. */
  public static void markFailed(RunFolder folder, StopReason reason) {
    try {
      if (statusIn(folder).equals(Optional.of(Status.RUNNING))) {
        writeLast(
            folder,
            Files.readString(folder.summary())
                .replaceFirst("(?m)^(  \"status\": )\"running\"", "$1\"failed\"")
                .replaceFirst("(?m)^(  \"reason\": )\"running\"", "$1\"" + reason.key() + "\"")
                .getBytes(UTF_8));
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(Summary.class).warn(Disk.describe(e));
    }
  }

  /** Of a failed run, whose disk may have no room for the draft of an atomic replacement. */
  private static void writeLast(RunFolder folder, byte[] content) throws IOException {
    try {
      Disk.replace(folder.summary(), content);
    } catch (IOException e) {
      if (!Files.isRegularFile(folder.summary())) {
        throw e;
      }
      Disk.overwrite(folder.summary(), content);
    }
  }

  /** The keys that every summary has before its results. */
  private Map<String, Object> counts() {
    return Json.object(
        "version",
        VERSION,
        "title",
        setup.title(),
        "status",
        outcome.status().key(),
        "reason",
        outcome.reason().key(),
        "time",
        progress.time(),
        "steps",
        progress.steps(),
        "cells",
        setup.mesh().gasCells(),
        "subdomains",
        partition.boxes().size(),
        "ranks",
        partition.ranks(),
        "threads",
        partition.threads(),
        "simd_lanes",
        Lanes.COUNT,
        "cell_steps",
        progress.cellSteps(),
        "first_order_steps",
        progress.firstOrderSteps(),
        "shortened_steps",
        progress.shortenedSteps(),
        "seconds",
        Json.object(
            "total",
            seconds.total(),
            "stepping",
            seconds.stepping(),
            "waiting",
            seconds.waiting(),
            "output",
            seconds.output(),
            "writing",
            seconds.writing()),
        "totals",
        Json.object("start", totals(start), "end", totals(end)));
  }

  public void write(RunFolder folder) throws IOException {
    Map<String, Object> json = counts();
    measured.putIn(json, setup, progress);
    Map<String, Object> norms = new LinkedHashMap<>();
    errors.forEach(
        (name, error) ->
            norms.put(name, Json.object("l1", error.l1(), "l2", error.l2(), "max", error.max())));
    if (!norms.isEmpty()) {
      json.put("error", norms);
    }
    if (setup.decomposition().coupling() != CouplingScheme.LOCKSTEP) {
      json.put("schwarz", schwarz(progress.windows()));
    }
    if (setup.takesImplicitSteps()) {
      json.put("implicit", implicit(progress.solves()));
    }
    setup.choice().ifPresent(choice -> json.put("auto", auto(choice)));
    if (setup.time().controlled()) {
      json.put("step_control", stepControl(progress.control()));
    }
    if (setup.time().steady()) {
      json.put("residual", progress.steady().fall());
    }
    usage.putIn(json);
    if (!stateHash.isEmpty()) {
      json.put("state_hash", stateHash);
    }
    if (!outcome.message().isEmpty()) {
      json.put("message", outcome.message());
    }
    json.put("notices", notices);
    if (outcome.status() == Status.FAILED) {
      writeLast(folder, Json.bytes(json));
    } else {
      Json.write(folder.summary(), json);
    }
  }

  private Map<String, Object> auto(IntegratorChoice choice) {
    long cells = setup.mesh().gasCells();
    long implicit =
        choice.kind() == IntegratorChoice.Kind.IMPLICIT
            ? cells
            : choice.region().inside().stream().mapToLong(setup.mesh().cuts()::gasCells).sum();
    return Json.object(
        "choice",
        choice.kind().key(),
        "implicit_cells",
        implicit,
        "explicit_cells",
        cells - implicit);
  }

  private static Map<String, Object> schwarz(RunProgress.Windows windows) {
    return Json.object(
        "windows",
        windows.count(),
        "iterations_per_window",
        windows.iterations() / (double) windows.count(),
        "exchanges",
        windows.exchanges(),
        "stage_exchanges",
        windows.stageExchanges(),
        "redone_windows",
        windows.redone());
  }

  private static Map<String, Object> implicit(SolverCounts solves) {
    return Json.object(
        "newton_per_step",
        solves.newtonIterations() / solves.steps(),
        "linear_solves_per_step",
        solves.linearSolves() / solves.steps(),
        "linear_iterations_per_step",
        solves.linearIterations() / solves.steps());
  }

  private static Map<String, Object> stepControl(StepControl control) {
    StepControl.Counts counts = control.counts();
    return Json.object(
        "mean_step",
        counts.meanStep(),
        "mean_cfl",
        counts.meanCfl(),
        "longest_step",
        counts.longest(),
        "rejected",
        counts.rejected(),
        "exceeded",
        counts.exceeded());
  }

  private static Map<String, Object> totals(List<Double> totals) {
    return Json.object(
        "mass",
        totals.get(DENSITY),
        "momentum",
        totals.subList(MOMENTUM, totals.size()),
        "energy",
        totals.get(ENERGY));
  }
}
