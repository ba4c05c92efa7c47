package schwirl.decomposition.stepping;

import java.util.Locale;
import java.util.OptionalInt;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.partition.PartitionRequest;
import schwirl.decomposition.waveform.Transmission;

/**
 * The settings of Schwarz iterations.
 *
 * @param overlap the cells beyond an owned edge, ghosts included
 * @param acrossSeams whether overlaps reach into grids that do not match. Explicit local steps do
 *     without, as a copy of finer cells would shorten a subdomain's step
 * @param window its length in the smallest steps; empty to let the coupling choose
 * @param tolerance on the change of each interface's waveform, relative to its size
 * @param autoCut whether the program chose the subdomains
 */
public record SchwarzSettings(
    int overlap,
    boolean acrossSeams,
    OptionalInt window,
    LocalSteps localSteps,
    Ordering ordering,
    double tolerance,
    int maxIterations,
    boolean autoCut,
    Transmission transmission) {
  /** The implicit steps of a window that the coupling chooses. Each keeps a copy of the state. */
  public static final int IMPLICIT_WINDOW = 5;

  /** The bounds of the cells that an overlap has beyond its ghosts, unless the case says. */
  private static final int LEAST_DEPTH = 2;

  private static final int MOST_DEPTH = 16;

  /**
   * The share of its CFL number that sound travels along one axis in a step, at a low Mach number
   * in 2D.
   */
  private static final double DEPTH_PER_CFL = 0.4;

  /** What steps that are chosen from their error alone are taken to have. */
  private static final double USUAL_CFL = 20;

  /** What the automatic partition of an implicit run is taken to be, whatever the workers. */
  private static final int USUAL_SUBDOMAINS = 8;

  private static final double LARGEST_USUAL_SUBDOMAIN = 1 << 20;

  /**
   * The cells that an overlap should have beyond its ghosts: about as many as sound crosses in one
   * step, but not so many that they add more than half to a subdomain of the mean size.
   */
  public static int usualDepth(Mesh mesh, PartitionRequest request, double cfl) {
    double subdomains =
        switch (request) {
          case PartitionRequest.Auto _ ->
              Math.max(USUAL_SUBDOMAINS, (double) mesh.cells() / LARGEST_USUAL_SUBDOMAIN);
          case PartitionRequest.Count count -> count.subdomains();
          case PartitionRequest.Lattice lattice ->
              lattice.counts().stream()
                  .mapToDouble(count -> count)
                  .reduce(mesh.geometry().blocks().size(), (a, b) -> a * b);
        };
    double cells = (double) mesh.cells() / Math.max(subdomains, mesh.regions().size());
    double affordable = StrictMath.pow(cells, 1.0 / mesh.dimension()) / (4 * mesh.dimension());
    return Math.clamp(
        (long) Math.min(Math.rint(cellsCrossed(cfl)), affordable), LEAST_DEPTH, MOST_DEPTH);
  }

  /** About how many cells sound crosses in a step. */
  public static double cellsCrossed(double cfl) {
    return DEPTH_PER_CFL * (Double.isFinite(cfl) ? cfl : USUAL_CFL);
  }

  /** Who chooses a subdomain's step, and when. */
  public enum LocalSteps {
    /** Each its own, fixed for the window. */
    WINDOW,

    /** One for all. */
    OFF,

    /** Each its own, chosen again at each iteration. */
    ITERATION;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The order in which subdomains sweep. */
  public enum Ordering {
    /** All at once, as in Jacobi's method. */
    PARALLEL,

    /** Every other one, and then the rest with their results, as in Gauss and Seidel's. */
    RED_BLACK;

    public String key() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * Under a coarser level the finest takes only a few steps at a time, so relaxing would add work
   * and save few messages. Its subdomains then relax only if the case asked for them.
   */
  public LockstepGroups groups(Mesh mesh, Partition partition) {
    boolean whole = !partition.implicitRegion().isEmpty() || (autoCut && partition.levels() > 1);
    return LockstepGroups.relaxing(mesh, partition, whole, overlap, acrossSeams);
  }

  /** For each group, its turn in an iteration. */
  public int[] colours(LockstepGroups groups) {
    return ordering == Ordering.RED_BLACK ? groups.colours() : new int[groups.count()];
  }
}
