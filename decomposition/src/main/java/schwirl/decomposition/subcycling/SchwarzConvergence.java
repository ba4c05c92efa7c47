package schwirl.decomposition.subcycling;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.text.MessageFormats;

/**
 * Decides which groups must sweep again: those whose incoming waveforms have changed by more than
 * the tolerance since they last did. All ranks come to the same answers.
 *
 * <p>A change that is below the tolerance from the start must still shrink. An extrapolation that
 * nothing corrects is unstable, and would raise noise to the level of the tolerance.
 */
final class SchwarzConvergence {
  /** The share of its largest change that a group may leave uncorrected. */
  private static final double SHRINK = 0.03;

  /** A change that rounding alone can make. */
  private static final double ROUNDING = 4e-15;

  private final LockstepGroups groups;
  private final Communicator communicator;
  private final double tolerance;

  /** For each group, the sum of the changes that it has not yet swept with. */
  private final double[] owed;

  /** For each group, the largest change in this span. */
  private final double[] largestChanges;

  /**
   * For each group its largest change in the last exchange, and then for each its peak inverse
   * step.
   */
  private final double[] news;

  /** This rank's largest change in the last exchange, and where it was. */
  private double largest;

  private int donor;
  private int reader;

  SchwarzConvergence(LockstepGroups groups, Communicator communicator, double tolerance) {
    this.groups = groups;
    this.communicator = communicator;
    this.tolerance = tolerance;
    owed = new double[groups.count()];
    largestChanges = new double[groups.count()];
    news = new double[2 * groups.count()];
  }

  /** Starts a span, in which these groups must sweep. */
  void start(IntStream all) {
    Arrays.fill(largestChanges, 0);
    all.forEach(this::demand);
  }

  boolean due(int group) {
    return owed[group] > Math.min(tolerance, Math.max(ROUNDING, SHRINK * largestChanges[group]));
  }

  /** Whether every group is within the tolerance, even if some are still due. */
  boolean tolerable() {
    return Arrays.stream(owed).allMatch(change -> change <= tolerance);
  }

  void demand(int group) {
    owed[group] = Double.POSITIVE_INFINITY;
  }

  /** Before a sweep of the groups that pass a test. */
  void begin(IntPredicate sweeping) {
    Arrays.setAll(owed, group -> sweeping.test(group) ? 0 : owed[group]);
    Arrays.fill(news, 0);
    largest = 0;
  }

  synchronized void noteChange(int spec, int group, double change) {
    // A waveform that holds no numbers is caught by its peak.
    if (change > news[group]) {
      news[group] = change;
    }
    if (change > largest) {
      largest = change;
      donor = spec;
      reader = group;
    }
  }

  synchronized void notePeak(int group, double rate) {
    news[owed.length + group] = Math.max(news[owed.length + group], rate);
  }

  /** Shares what has been noted, and returns the largest change. Collective. */
  double agree() {
    communicator.allReduceMax(news);
    Arrays.setAll(owed, group -> owed[group] + news[group]);
    Arrays.setAll(largestChanges, group -> Math.max(largestChanges[group], news[group]));
    return Arrays.stream(news, 0, owed.length).max().orElseThrow();
  }

  /** A group's largest inverse step in the last sweep; infinite if it failed. */
  double peak(int group) {
    return news[owed.length + group];
  }

  /** Names the interface that changed most in the last exchange. Collective. */
  String worstInterface(Mesh mesh) {
    double worst = Arrays.stream(news, 0, owed.length).max().orElseThrow();
    if (worst == 0) {
      return "";
    }
    return communicator.first(
        largest < worst
            ? ""
            : groups.borders().stream()
                .filter(border -> groups.spec(border.other()).group() == reader)
                .min(Comparator.comparingInt(border -> border.own() == donor ? 0 : 1))
                .map(
                    border ->
                        " The interface between %s and %s, near %s, still changed by %s."
                            .formatted(
                                name(mesh, border.own()),
                                name(mesh, border.other()),
                                MessageFormats.place(
                                    border.connection().middle(), mesh.dimension()),
                                MessageFormats.number(worst, 2)))
                .orElse(""));
  }

  private String name(Mesh mesh, int subdomain) {
    return String.format(
        Locale.ROOT,
        "subdomain %d (block \"%s\")",
        subdomain,
        mesh.block(groups.spec(subdomain).box()).name());
  }
}
