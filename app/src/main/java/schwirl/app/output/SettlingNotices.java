package schwirl.app.output;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.diagnostics.notice.FlowCharacter;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.stepping.Lookahead;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.Case;
import schwirl.io.results.StopReason;

/** The reasons to doubt a run that has finished under {@code time.settled}. */
final class SettlingNotices {
  /** The fewest rows of the history in a period from which averages are good to a few in 1000. */
  private static final int FEWEST_ROWS = 12;

  /** A wake sheds no faster than the quickest gas goes so many times its body's thickness. */
  private static final double LEAST_PASSAGES = 2;

  private SettlingNotices() {}

  /** Collective. */
  static List<String> of(Case setup, Domain domain, RunProgress progress, StopReason reason) {
    if (setup.time().settled() == 0) {
      return List.of();
    }
    String from = MessageFormats.number(ForceAverages.start(setup, progress));
    return switch (reason) {
      case SETTLED ->
          Stream.of(fewRows(setup, progress), sound(setup, domain, progress))
              .flatMap(Optional::stream)
              .toList();
      case STEADY ->
          List.of(
              "The forces have been constant since t = %s, so the run ended with no shedding. If you expect some, disturb the symmetry of [initial], or restart with time.settled = 0."
                  .formatted(from));
      default ->
          List.of(
              limit(
                  setup,
                  progress,
                  reason == StopReason.STEP_LIMIT ? "time.max_steps" : "time.end",
                  from));
    };
  }

  private static String limit(Case setup, RunProgress progress, String key, String from) {
    int periods = progress.settling().periods(progress.time());
    String otherwise =
        setup.decomposition().coupling().windowed()
            ? ". A flow that is irregular never settles, and neither does one whose period spans only a few of decomposition.window"
            : ", or with time.settled = 0 if the flow is irregular";
    return "The run reached %s before the flow had been periodic for the %s of time.settled%s. The averages begin at t = %s. Restart with a larger %s%s."
        .formatted(
            key,
            MessageFormats.count(setup.time().settled(), "period"),
            periods > 0 ? ": it has been for " + periods : "",
            from,
            key,
            periods > 0 ? "" : otherwise);
  }

  private static Optional<String> fewRows(Case setup, RunProgress progress) {
    double steps = progress.settling().period() / progress.time() * (double) progress.steps();
    if (steps >= FEWEST_ROWS * (double) setup.output().historyEvery()
        || setup.output().historyEvery() <= progress.stride()) {
      return Optional.empty();
    }
    return Optional.of(
        "A period takes about %s steps, and the averages come from the history, which has a row for every %s. Run again with output.history_every = %s."
            .formatted(
                Math.round(steps),
                setup.output().historyEvery(),
                Math.max(1, Math.round(steps / (2 * FEWEST_ROWS)))));
  }

  /** Sound that rings between walls is as periodic as shedding, and may come long before it. */
  private static Optional<String> sound(Case setup, Domain domain, RunProgress progress) {
    if (setup.dimension() == 1
        || setup.solids().isEmpty()
        || !Lookahead.timedFields(domain).isEmpty()) {
      return Optional.empty();
    }
    Bounds whole = setup.mesh().geometry().bounds();
    double thickness =
        setup.solids().stream()
            .map(solid -> solid.bounds().intersection(whole))
            .flatMapToDouble(
                body -> IntStream.range(0, setup.dimension()).mapToDouble(body::length))
            .min()
            .orElseThrow();
    double period = progress.settling().period();
    if (period * FlowCharacter.of(domain, progress.time()).speed() >= LEAST_PASSAGES * thickness) {
      return Optional.empty();
    }
    return Optional.of(
        "The lift has settled on a period of %s, which is too short for shedding at this speed, and may be that of sound. If shedding is still to come, restart with a later forces.average_from."
            .formatted(MessageFormats.number(period, 4)));
  }
}
