package schwirl.decomposition.coupling;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.partition.Teams;
import schwirl.decomposition.text.Words;
import schwirl.decomposition.transport.Ranks;

/**
 * Decides which teams must sweep again: those whose incoming waveforms have changed by more than
 * the tolerance since they last did. All ranks come to the same answers.
 *
 * <p>A change that is below the tolerance from the start must still shrink. An extrapolation that
 * nothing corrects is unstable, and would raise noise to the level of the tolerance.
 */
final class Convergence {
  /** The share of its largest change that a team may leave uncorrected. */
  private static final double SHRINK = 0.03;

  /** A change that rounding alone can make. */
  private static final double ROUNDING = 4e-15;

  private final Teams teams;
  private final Ranks ranks;
  private final double tolerance;

  /** For each team, the sum of the changes that it has not yet swept with. */
  private final double[] owed;

  /** For each team, the largest change in this span. */
  private final double[] largestChanges;

  /** For each team its largest change in the last exchange, and then for each its peak rate. */
  private final double[] news;

  /** This rank's largest change in the last exchange, and where it was. */
  private double largest;

  private int donor;
  private int reader;

  Convergence(Teams teams, Ranks ranks, double tolerance) {
    this.teams = teams;
    this.ranks = ranks;
    this.tolerance = tolerance;
    owed = new double[teams.count()];
    largestChanges = new double[teams.count()];
    news = new double[2 * teams.count()];
  }

  /** Starts a span, in which these teams must sweep. */
  void start(IntStream all) {
    Arrays.fill(largestChanges, 0);
    all.forEach(this::demand);
  }

  boolean due(int team) {
    return owed[team] > Math.min(tolerance, Math.max(ROUNDING, SHRINK * largestChanges[team]));
  }

  /** Whether every team is within the tolerance, even if some are still due. */
  boolean tolerable() {
    return Arrays.stream(owed).allMatch(change -> change <= tolerance);
  }

  void demand(int team) {
    owed[team] = Double.POSITIVE_INFINITY;
  }

  /** Before a sweep of the teams that pass a test. */
  void begin(IntPredicate sweeping) {
    Arrays.setAll(owed, team -> sweeping.test(team) ? 0 : owed[team]);
    Arrays.fill(news, 0);
    largest = 0;
  }

  synchronized void noteChange(int seat, int team, double change) {
    // A waveform that holds no numbers is caught by its peak.
    if (change > news[team]) {
      news[team] = change;
    }
    if (change > largest) {
      largest = change;
      donor = seat;
      reader = team;
    }
  }

  synchronized void notePeak(int team, double rate) {
    news[owed.length + team] = Math.max(news[owed.length + team], rate);
  }

  /** Shares what has been noted, and returns the largest change. Collective. */
  double agree() {
    ranks.max(news);
    Arrays.setAll(owed, team -> owed[team] + news[team]);
    Arrays.setAll(largestChanges, team -> Math.max(largestChanges[team], news[team]));
    return Arrays.stream(news, 0, owed.length).max().orElseThrow();
  }

  /** A team's largest rate in the last sweep; infinite if it failed. */
  double peak(int team) {
    return news[owed.length + team];
  }

  /** Names the interface that changed most in the last exchange. Collective. */
  String worstInterface(Mesh mesh) {
    double worst = Arrays.stream(news, 0, owed.length).max().orElseThrow();
    if (worst == 0) {
      return "";
    }
    return ranks.first(
        largest < worst
            ? ""
            : teams.borders().stream()
                .filter(border -> teams.seat(border.other()).team() == reader)
                .min(Comparator.comparingInt(border -> border.own() == donor ? 0 : 1))
                .map(
                    border ->
                        " The interface between %s and %s, near %s, still changed by %s."
                            .formatted(
                                name(mesh, border.own()),
                                name(mesh, border.other()),
                                Words.place(border.joint().middle(), mesh.dimension()),
                                Words.number(worst, 2)))
                .orElse(""));
  }

  private String name(Mesh mesh, int subdomain) {
    return String.format(
        Locale.ROOT,
        "subdomain %d (block \"%s\")",
        subdomain,
        mesh.block(teams.seat(subdomain).piece()).name());
  }
}
