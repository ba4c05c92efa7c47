package schwirl.decomposition.subcycling;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.newton.SweepGoal;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.partition.SubdomainSpec;
import schwirl.decomposition.text.MessageFormats;

/**
 * Decides which groups must sweep again: those whose incoming waveforms have changed by more than
 * the tolerance since they last did. All ranks come to the same answers.
 *
 * <p>A change that is below the tolerance from the start must still shrink. An extrapolation that
 * nothing corrects is unstable, and would raise noise to the level of the tolerance.
 *
 * <p>A group whose implicit steps were solved loosely must sweep again too. Like Newton's method on
 * the whole mesh, implicit groups judge their progress by the whole mesh's, so that those in calm
 * gas do not iterate on changes that are far below the errors of the rest.
 */
final class SchwarzConvergence {
  /** The share of its largest change that a group may leave uncorrected. */
  private static final double SHRINK = 0.03;

  /** A change that rounding alone can make. */
  private static final double ROUNDING = 4e-15;

  /** The parts of {@link #news}, each of which has a number for each group. */
  private static final int PEAK = 1;

  private static final int PREDICTED = 2;
  private static final int LEFT = 3;

  private final LockstepGroups groups;
  private final Communicator communicator;
  private final double tolerance;

  /** That of Newton's method; empty for explicit steps. */
  private final OptionalDouble newtonTolerance;

  /** For each group: its share of the cells, and the {@link SweepGoal.Residuals} of this span. */
  private final double[] shares;

  private final double[] predicted;
  private final double[] left;
  private double meanPredictedSquare;

  /** The largest CFL number of this span's sweeps; 0 before the first. */
  private double cfl;

  /** For each group, the sum of the changes that it has not yet swept with. */
  private final double[] owed;

  /** For each group, the largest change in this span. */
  private final double[] largestChanges;

  /**
   * For each group its largest change in the last exchange, then for each its peak inverse step,
   * and then with implicit steps its two residuals.
   */
  private final double[] news;

  /** This rank's largest change in the last exchange, and where it was. */
  private double largest;

  private int donor;
  private int reader;

  SchwarzConvergence(
      LockstepGroups groups,
      Communicator communicator,
      double tolerance,
      OptionalDouble newtonTolerance) {
    this.groups = groups;
    this.communicator = communicator;
    this.tolerance = tolerance;
    owed = new double[groups.count()];
    largestChanges = new double[groups.count()];
    this.newtonTolerance = newtonTolerance;
    news = new double[(newtonTolerance.isPresent() ? LEFT + 1 : PEAK + 1) * groups.count()];
    predicted = new double[groups.count()];
    left = new double[groups.count()];
    shares = new double[groups.count()];
    List<SubdomainSpec> owners = groups.specs().subList(0, groups.subdomains());
    double cells = (double) owners.stream().mapToLong(spec -> spec.box().cells().cells()).sum();
    owners.forEach(spec -> shares[spec.group()] += (double) spec.box().cells().cells() / cells);
  }

  /** Starts a span, in which these groups must sweep. */
  void start(IntStream all) {
    Arrays.fill(largestChanges, 0);
    Arrays.fill(predicted, 0);
    Arrays.fill(left, 0);
    meanPredictedSquare = 0;
    cfl = 0;
    all.forEach(this::demand);
  }

  boolean due(int group) {
    return hasChanged(group) || isLoose(group);
  }

  private boolean hasChanged(int group) {
    return owed[group] > Math.min(tolerance, Math.max(ROUNDING, SHRINK * largestChanges[group]));
  }

  private boolean isLoose(int group) {
    return left[group] > 0
        && left[group] > aim(group, true).finalTarget(0, newtonTolerance.orElseThrow());
  }

  /** Half a group's own and half the mesh's, so that the mean square of all is the mesh's. */
  private double reference(int group) {
    return meanPredictedSquare == 0
        ? Double.NaN
        : Math.sqrt(0.5 * (predicted[group] * predicted[group] + meanPredictedSquare));
  }

  /** For a group's next sweep, which may have to be the last. */
  SweepGoal.Aim aim(int group, boolean last) {
    return new SweepGoal.Aim(
        last || !hasChanged(group) ? 0 : owed[group],
        reference(group),
        cfl > 0 ? SweepGoal.slack(cfl) : 1,
        tolerance);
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
    Arrays.setAll(left, group -> sweeping.test(group) ? 0 : left[group]);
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

  synchronized void noteResiduals(int group, SweepGoal.Residuals residuals) {
    if (newtonTolerance.isPresent()) {
      news[PREDICTED * owed.length + group] = residuals.predicted();
      news[LEFT * owed.length + group] = residuals.left();
    }
  }

  /**
   * Shares what has been noted, and returns the largest change. Collective.
   *
   * @param steps gives the length of each group's steps
   */
  double agree(IntToDoubleFunction steps) {
    communicator.allReduceMax(news);
    Arrays.setAll(owed, group -> owed[group] + news[group]);
    Arrays.setAll(largestChanges, group -> Math.max(largestChanges[group], news[group]));
    if (newtonTolerance.isPresent()) {
      Arrays.fill(largestChanges, Arrays.stream(largestChanges).max().orElseThrow());
      meanPredictedSquare = 0;
      for (int group = 0; group < owed.length; group++) {
        cfl = Math.max(cfl, peak(group) * steps.applyAsDouble(group));
        left[group] = Math.max(left[group], news[LEFT * owed.length + group]);
        predicted[group] =
            predicted[group] > 0 ? predicted[group] : news[PREDICTED * owed.length + group];
        meanPredictedSquare += shares[group] * predicted[group] * predicted[group];
      }
    }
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
