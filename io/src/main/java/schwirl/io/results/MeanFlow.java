package schwirl.io.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import schwirl.decomposition.diagnostics.field.Recirculation;
import schwirl.decomposition.diagnostics.statistics.FlowStatistics;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.TimeInterval;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.output.StatisticsSettings;
import schwirl.io.checkpoint.PhysicsChange;
import schwirl.io.file.Json;

/**
 * What the summary says of the statistics, and of the wakes in the mean or the steady flow.
 *
 * @param window the time that the statistics cover; empty if they cover none
 * @param recirculation the length behind each solid; none while the run goes on
 */
public record MeanFlow(Optional<TimeInterval> window, Map<String, Double> recirculation) {
  /** For a run that goes on. */
  public static final MeanFlow NONE = new MeanFlow(Optional.empty(), Map.of());

  /** Collective; whole on the root alone. */
  public static MeanFlow of(FlowView flow, Case setup) {
    Optional<TimeInterval> window = FlowStatistics.window(flow);
    Map<String, Double> lengths = new LinkedHashMap<>();
    if (hasWakes(setup) && (window.isPresent() || setup.time().steady())) {
      Recirculation wakes = new Recirculation(flow, setup.forces().angle(), window.isPresent());
      for (int s = 0; s < setup.solids().size(); s++) {
        lengths.put(setup.solids().get(s).name(), wakes.behind(s));
      }
    }
    return new MeanFlow(window, lengths);
  }

  private static boolean hasWakes(Case setup) {
    return setup.dimension() > 1
        && !setup.solids().isEmpty()
        && (setup.statistics().isPresent() || setup.time().steady());
  }

  void putIn(Map<String, Object> json, Case setup) {
    if (setup.statistics().isPresent()) {
      json.put(
          "statistics",
          Json.object(
              "from", window.map(TimeInterval::start).orElse(Double.NaN),
              "to", window.map(TimeInterval::end).orElse(Double.NaN)));
    }
  }

  /** A solid's keys, with those that the mean flow adds. */
  Map<String, Object> with(Map<String, Object> keys, Solid solid, Case setup) {
    if (hasWakes(setup)) {
      keys.put("recirculation_length", recirculation.getOrDefault(solid.name(), Double.NaN));
    }
    return keys;
  }

  /** For the screen. */
  public Optional<String> sentence() {
    return window.map(
        span ->
            "statistics.xdmf has the statistics from t = %s to %s."
                .formatted(MessageFormats.number(span.start()), MessageFormats.number(span.end())));
  }

  /** The reasons to doubt the statistics of a run that has ended. */
  public List<String> notices(Case setup, RunProgress progress, List<PhysicsChange> changes) {
    if (setup.statistics().isEmpty()) {
      return List.of();
    }
    if (window.isEmpty()) {
      return List.of(
          "The run ended at t = %s, before its statistics had begun, so there are none. Restart to go further."
              .formatted(MessageFormats.number(progress.time())));
    }
    double start = window.get().start();
    String span =
        "from t = %s to %s"
            .formatted(MessageFormats.number(start), MessageFormats.number(progress.time()));
    StatisticsSettings settings = setup.statistics().get();
    boolean follows = setup.time().settled() > 0 && !settings.own();
    double wanted = Math.max(settings.from(), follows ? progress.settling().from() : 0);
    List<String> notices = new ArrayList<>();
    if (start != wanted) {
      notices.add(
          "The statistics are those %s, and not from t = %s, because %s."
              .formatted(
                  span,
                  MessageFormats.number(wanted),
                  start > wanted
                      ? "the run was past that time when a restart asked for them"
                      : "they had begun before a restart moved the default of statistics.from"));
    }
    changes.stream()
        // They are stored with their units, so the scales of the forces do not bear on them.
        .filter(
            change ->
                change.time() > start
                    && change.time() < progress.time()
                    && !change.tables().equals("[forces]"))
        .forEach(
            change ->
                notices.add(
                    "A restart changed %s at t = %s, so the statistics %s mix the flow before that change with the flow after it. Restart with a later statistics.from and time.end."
                        .formatted(change.tables(), MessageFormats.number(change.time()), span)));
    return notices;
  }
}
