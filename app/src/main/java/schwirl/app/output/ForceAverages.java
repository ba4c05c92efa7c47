package schwirl.app.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import schwirl.decomposition.diagnostics.signal.Drift;
import schwirl.decomposition.diagnostics.signal.ForceStatistics;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.Case;
import schwirl.io.checkpoint.PhysicsChange;
import schwirl.io.file.RunFolder;
import schwirl.io.results.History;
import schwirl.io.results.SolidLoads;
import schwirl.io.results.StopReason;

/** The averages of the forces, and the reasons to doubt them. On the root. */
public final class ForceAverages {
  /** Of the pressure's force on one side of a body; rounding errors gather over many steps. */
  public static final double ROUNDING = 1e-10;

  /** The periods before a periodic window that are read, to find its first rise. */
  private static final double LEAD_IN = 1.5;

  private ForceAverages() {}

  /** The time from which the history is averaged. */
  static double start(Case setup, RunProgress progress) {
    double earliest = setup.forces().averageFrom();
    if (setup.time().settled() == 0) {
      return setup.time().steady() ? progress.time() : earliest;
    }
    // A run that is cut short may have begun its averages again only just now.
    boolean cutShort = Schedule.of(setup).reason(progress) == StopReason.STEP_LIMIT;
    double from = progress.settling().from();
    return Math.max(
        earliest,
        cutShort && progress.settling().periods(progress.time()) < 2
            ? Math.min(from, progress.time() / 2)
            : from);
  }

  /** By solid; empty for one whose averages have not begun. The energy is the gas's total. */
  static Map<String, Optional<SolidLoads>> of(
      RunFolder folder, ForceHistory history, Case setup, RunProgress progress, double energy)
      throws IOException {
    double from = start(setup, progress);
    boolean periodic = Schedule.of(setup).reason(progress) == StopReason.SETTLED;
    double start = periodic ? from - LEAD_IN * progress.settling().period() : from;
    List<History.Forces> histories = history.from(start);
    Map<String, Optional<SolidLoads>> averages = new LinkedHashMap<>();
    for (int s = 0; s < histories.size(); s++) {
      Solid solid = setup.solids().get(s);
      double noise = noise(setup, solid, energy);
      History.Forces rows = histories.get(s);
      averages.put(
          solid.name(),
          rows.time().length == 0
              ? Optional.empty()
              : Optional.of(
                  SolidLoads.of(
                      folder,
                      setup,
                      solid,
                      start,
                      periodic
                          ? ForceStatistics.ofPeriodic(
                              rows.time(), rows.drag(), rows.lift(), noise, from)
                          : ForceStatistics.of(rows.time(), rows.drag(), rows.lift(), noise))));
    }
    return averages;
  }

  /**
   * The rounding error of a coefficient. The energy in a unit volume stands for the pressure, whose
   * forces nearly cancel.
   */
  public static double noise(Case setup, Solid solid, double energy) {
    Bounds whole = setup.mesh().geometry().bounds();
    Bounds body = solid.bounds().intersection(whole);
    int dimension = setup.dimension();
    double volume =
        IntStream.range(0, dimension).mapToDouble(whole::length).reduce(1, (a, b) -> a * b);
    double size = IntStream.range(0, dimension).mapToDouble(body::length).max().orElseThrow();
    return ROUNDING * energy / volume * StrictMath.pow(size, dimension - 1) / setup.forces().unit();
  }

  static List<String> notices(
      Case setup,
      RunProgress progress,
      Map<String, Optional<SolidLoads>> averages,
      List<PhysicsChange> changes) {
    if (setup.time().steady() || averages.values().stream().allMatch(Optional::isEmpty)) {
      return List.of();
    }
    double start = start(setup, progress);
    String window =
        "from t = %s to %s"
            .formatted(MessageFormats.number(start), MessageFormats.number(progress.time()));
    List<String> notices = new ArrayList<>();
    for (PhysicsChange change : changes) {
      if (change.time() > start && change.time() < progress.time()) {
        notices.add(
            "A restart changed %s at t = %s, so the force averages %s mix the rows before that change with those after it. Restart with a forces.average_from after the change, once the flow has settled again."
                .formatted(change.tables(), MessageFormats.number(change.time()), window));
      }
    }
    averages.forEach(
        (solid, forces) ->
            forces
                .flatMap(found -> unsettled(solid, found.forces(), window, setup.time()))
                .ifPresent(notices::add));
    return notices;
  }

  private static Optional<String> unsettled(
      String solid, ForceStatistics forces, String window, Case.Time time) {
    List<String> signs = new ArrayList<>();
    forces.liftDrift().ifPresent(drift -> signs.add("the rms lift " + describe(drift)));
    forces.dragDrift().ifPresent(drift -> signs.add("the mean drag " + describe(drift)));
    if (signs.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "The forces on \"%s\" are averaged over a transient: between the first and the last third of the window %s, %s%s. Restart with a later time.end%s."
            .formatted(
                solid,
                window,
                String.join(" and ", signs),
                forces.liftDrift().isPresent() ? ", so no Strouhal number is given" : "",
                time.settled() > 0 ? "" : " and forces.average_from"));
  }

  private static String describe(Drift drift) {
    return "%s from %s to %s"
        .formatted(
            drift.late() > drift.early() ? "rises" : "falls",
            MessageFormats.number(drift.early(), 3),
            MessageFormats.number(drift.late(), 3));
  }
}
