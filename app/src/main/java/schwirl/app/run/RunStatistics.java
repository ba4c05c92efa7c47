package schwirl.app.run;

import java.io.IOException;
import java.util.Optional;
import schwirl.decomposition.diagnostics.statistics.FlowStatistics;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.partition.MemoryEstimate;
import schwirl.decomposition.setup.Couplings;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.output.StatisticsSettings;
import schwirl.io.checkpoint.Checkpoint;
import schwirl.io.checkpoint.StoredStatistics;
import schwirl.io.file.CollectiveIo;
import schwirl.solver.statistics.CellVariables;

/** Starts the statistics that a case asks for, or goes on with those of a checkpoint. */
final class RunStatistics {
  private RunStatistics() {}

  /**
   * What a case needs, with any statistics. Their fields take as much room as their moments while
   * they are written, and a window may have to go back to two older sets of moments.
   */
  static MemoryEstimate memory(Case setup) {
    MemoryEstimate plain = Couplings.needs(setup.problem()).memory();
    int sets =
        setup.statistics().isEmpty() ? 0 : setup.decomposition().coupling().windowed() ? 4 : 2;
    int states =
        Math.ceilDiv(
            sets * CellVariables.layout(setup.dimension()).planes(), setup.gas().layout().count());
    return new MemoryEstimate(
        plain.dimension(),
        plain.scheme(),
        plain.spares() + states,
        plain.implicitSpares(),
        plain.overlap());
  }

  /**
   * For a domain whose state is that of {@code now}, unless it gathers them already. Collective.
   */
  static void begin(Case setup, Domain domain, double now) {
    setup
        .statistics()
        .filter(_ -> !domain.gathersStatistics())
        .ifPresent(
            wanted ->
                FlowStatistics.gather(domain, now, Math.max(wanted.from(), now), wanted.rate()));
  }

  /**
   * For a domain that holds a checkpoint's state. Collective.
   *
   * @param before the checkpoint's own case
   * @return what the user should hear of their window
   */
  static Optional<String> resume(Checkpoint checkpoint, Case before, Case after, Domain domain)
      throws IOException, InputException {
    if (before.statistics().isEmpty() && after.statistics().isEmpty()) {
      return Optional.empty();
    }
    double now = checkpoint.header().progress().time();
    CollectiveIo io = new CollectiveIo(domain.communicator());
    StoredStatistics stored = new StoredStatistics(checkpoint);
    Optional<Double> start = io.askEach(stored::start);
    Optional<Double> kept = start.filter(time -> keeps(time, now, before, after));
    if (kept.isPresent()) {
      FlowStatistics.gather(domain, now, kept.get(), after.statistics().orElseThrow().rate());
      io.each(() -> stored.restore(domain));
      return Optional.empty();
    }
    begin(after, domain, now);
    return start
        .filter(time -> time < now)
        .map(
            time ->
                "The statistics from t = %s to %s are dropped, as %s."
                    .formatted(
                        MessageFormats.number(time),
                        MessageFormats.number(now),
                        FlowStatistics.start(domain)
                            .map(
                                next ->
                                    "the case asks for a later start. They begin again at t = "
                                        + MessageFormats.number(next))
                            .orElse("the case has no [statistics]")));
  }

  /**
   * No part of a window can be taken out again. So one that has begun goes on, unless the case asks
   * for a later start in so many words, or for one that a new window can meet.
   */
  private static boolean keeps(double start, double now, Case before, Case after) {
    if (before.statistics().isEmpty() || after.statistics().isEmpty()) {
      return false;
    }
    StatisticsSettings wanted = after.statistics().get();
    if (wanted.from() == before.statistics().get().from()) {
      return true;
    }
    return start < now && (wanted.from() <= start || (!wanted.stated() && wanted.from() < now));
  }
}
