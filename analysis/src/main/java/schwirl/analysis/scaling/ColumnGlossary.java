package schwirl.analysis.scaling;

import java.util.List;
import java.util.stream.Stream;

/** A sentence for each column of a study's tables. */
final class ColumnGlossary {
  private ColumnGlossary() {}

  /** The name and the sentence of each of these columns. */
  static List<List<String>> of(boolean weak, List<String> columns) {
    return Stream.of(
            List.of("variant", "The values of the keys that the study compares."),
            List.of("workers", "The threads that share the work, counted over all ranks."),
            List.of(
                "seconds",
                "The time of stepping after a warm-up: the median of the repeats, and in brackets their range."),
            List.of(
                "speed-up",
                weak
                    ? "The time of the smallest size over this size's time, times the factor by which the workers and the mesh have grown."
                    : "The time of the smallest size over this size's time. Ideally it grows as the workers do."),
            List.of(
                "efficiency",
                "The speed-up over the ideal one. At 1 every worker does as much as at the smallest size, and at 0.5 half of their time is lost."),
            List.of(
                "serial fraction",
                "Karp and Flatt's measure: the share of the work that would have to be serial to give this speed-up. Near 0 is good, and a value that grows with the workers points to the cost of communication or to imbalance."),
            List.of(
                "compute",
                "The part of the seconds that a worker spends on its own cells, on average."),
            List.of(
                "waiting",
                "The rest of the seconds, which a worker spends waiting for others or for messages."),
            List.of("output", "The time spent writing files, which comes on top of the seconds."),
            List.of(
                "model",
                "The seconds that the model gives for this size, and in brackets how far that is from the measurement."),
            List.of(
                "note",
                "A size is oversubscribed if it had more workers than cores, so that its time says little about scaling. Other bits means that its result differed from that of another run."),
            List.of(
                "coupling",
                "How the subdomains exchange their edges: at every stage under lockstep, or for a window of steps under waveform coupling."),
            List.of("cells", "The size of the mesh that the prediction is for."),
            List.of(
                "predicted seconds",
                "The time of stepping that the model gives. It was not measured."),
            List.of(
                "predicted speed-up", "The model's time on one worker over its time on this many."),
            List.of(
                "imbalance",
                "By how much the busiest worker's share of the work exceeds the mean."))
        .filter(term -> columns.contains(term.getFirst()))
        .toList();
  }
}
