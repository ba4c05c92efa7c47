package schwirl.decomposition.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.parallel.Balance;
import schwirl.decomposition.partition.imex.ImplicitRegion;

/**
 * The owned cells of every subdomain, and the rank that holds each.
 *
 * <p>With local steps the subdomains fall into <em>levels</em>, one for each factor of two in the
 * size of their smallest cells; level 0 is the coarsest. Levels take turns, so each is shared out
 * by itself. Subdomains that a body ties together all have the level of the finest of them. The
 * subdomains of an {@link ImplicitRegion} take the longest steps, and are level 0 whatever their
 * cells.
 */
public final class Partition {
  private final Effort effort;
  private final List<BlockBox> boxes;
  private final ImplicitRegion implicit;
  private final int threads;
  private final int[] levels;
  private final int levelCount;

  /**
   * For each subdomain, when it works. Each level has a turn. So have the tied subdomains of a
   * single level, as their implicit steps are solved by all workers together.
   */
  private final int[] turns;

  private final int turnCount;
  private final long[] loads;
  private final int[] owners;
  private final List<List<Integer>> byRank;

  /** Takes boxes that tile the gas, with neighbours near each other in the list. */
  Partition(
      Mesh mesh,
      List<BlockBox> blockBoxes,
      PartitionMode mode,
      ImplicitRegion implicit,
      int ranks,
      int threads) {
    boolean tiered = mode == PartitionMode.LOCAL;
    effort = mode.effort(mesh);
    this.boxes = List.copyOf(blockBoxes);
    this.implicit = implicit;
    this.threads = threads;
    double[] paces = mode.paces(mesh, implicit, blockBoxes);
    BitSet tied = new BitSet();
    if (mode.windowed()) {
      BodyTies ties = new BodyTies(mesh, blockBoxes, BodyTies.MARGIN);
      ties.raise(paces);
      tied.or(ties.among(_ -> true));
    }
    double fastest = Arrays.stream(paces).max().orElseThrow();
    // Where no cells differ by a factor of two, a smaller difference still pays for a second level.
    double lift = octave(fastest / Arrays.stream(paces).min().orElseThrow()) > 0 ? 1 : Math.sqrt(2);
    int[] octaves =
        IntStream.range(0, paces.length)
            .map(
                s ->
                    isImplicit(s)
                        ? Integer.MIN_VALUE
                        : tiered ? -octave(lift * fastest / paces[s]) : 0)
            .toArray();
    int[] present = Arrays.stream(octaves).distinct().sorted().toArray();
    levels = Arrays.stream(octaves).map(octave -> Arrays.binarySearch(present, octave)).toArray();
    levelCount = present.length;
    turns =
        tiered ? levels : IntStream.range(0, levels.length).map(s -> tied.get(s) ? 1 : 0).toArray();
    turnCount = 1 + Arrays.stream(turns).max().orElseThrow();
    double[] shared = new double[levelCount];
    IntStream.range(0, levels.length)
        .forEach(s -> shared[levels[s]] = Math.max(shared[levels[s]], paces[s]));
    loads =
        IntStream.range(0, levels.length)
            .mapToLong(
                s ->
                    (long)
                        Math.ceil(
                            (double) effort.of(blockBoxes.get(s))
                                * ((tiered ? shared[levels[s]] : paces[s]) / fastest)))
            .toArray();
    owners = assign(ranks);
    byRank = byRank(ranks);
  }

  private Partition(Partition other, long[] measured) {
    effort = other.effort;
    boxes = other.boxes;
    implicit = other.implicit;
    threads = other.threads;
    levels = other.levels;
    levelCount = other.levelCount;
    turns = other.turns;
    turnCount = other.turnCount;
    loads = measured;
    owners = assign(other.ranks());
    byRank = byRank(other.ranks());
  }

  /**
   * The same subdomains, placed by the seconds that each was measured to take. Where they lie
   * changes no bits.
   */
  public Partition placedBy(List<Double> costs) {
    return new Partition(
        this, costs.stream().mapToLong(cost -> 1 + Math.round(1e6 * cost)).toArray());
  }

  private List<List<Integer>> byRank(int ranks) {
    List<List<Integer>> held = Stream.<List<Integer>>generate(ArrayList::new).limit(ranks).toList();
    for (int subdomain = 0; subdomain < owners.length; subdomain++) {
      held.get(owners[subdomain]).add(subdomain);
    }
    return held;
  }

  /** How many times a ratio of paces holds a factor of two, forgiving its rounding. */
  static int octave(double ratio) {
    return Math.getExponent(ratio * (1 + 1e-9));
  }

  private int[] assign(int ranks) {
    int[] assigned = new int[levels.length];
    long[] totals = new long[ranks];
    for (int turn = turnCount - 1; turn >= 0; turn--) {
      int[] members = inTurn(IntStream.range(0, levels.length), turn);
      if (members.length == 0) {
        continue;
      }
      // A turn with too few subdomains goes to the ranks that have least so far.
      int[] takers =
          members.length >= ranks
              ? IntStream.range(0, ranks).toArray()
              : IntStream.range(0, ranks)
                  .boxed()
                  .sorted(Comparator.comparingLong(rank -> totals[rank]))
                  .limit(members.length)
                  .mapToInt(rank -> rank)
                  .toArray();
      int[] runs = Balance.inRuns(loadsOf(members), takers.length);
      for (int m = 0; m < members.length; m++) {
        assigned[members[m]] = takers[runs[m]];
        totals[takers[runs[m]]] += loads[members[m]];
      }
    }
    return assigned;
  }

  private int[] inTurn(IntStream subdomains, int turn) {
    return subdomains.filter(s -> turns[s] == turn).toArray();
  }

  private long[] loadsOf(int[] subdomains) {
    return Arrays.stream(subdomains).mapToLong(s -> loads[s]).toArray();
  }

  /** How the work of its subdomains is estimated. */
  public Effort effort() {
    return effort;
  }

  public List<BlockBox> boxes() {
    return boxes;
  }

  public ImplicitRegion implicitRegion() {
    return implicit;
  }

  /** Whether a subdomain takes implicit steps beside others that do not. */
  public boolean isImplicit(int subdomain) {
    return implicit.holds(boxes.get(subdomain));
  }

  public int ranks() {
    return byRank.size();
  }

  /** For each rank. */
  public int threads() {
    return threads;
  }

  public int rankOf(int subdomain) {
    return owners[subdomain];
  }

  public int levels() {
    return levelCount;
  }

  public int levelOf(int subdomain) {
    return levels[subdomain];
  }

  /** The subdomains of a rank, in order. */
  public List<Integer> heldBy(int rank) {
    return List.copyOf(byRank.get(rank));
  }

  /**
   * How much more than the mean the busiest workers have to do, in effort times steps, as a share
   * of the mean.
   */
  public double imbalance() {
    long busiest = 0;
    for (int turn = 0; turn < turnCount; turn++) {
      long most = 0;
      for (List<Integer> held : byRank) {
        long[] own = loadsOf(inTurn(held.stream().mapToInt(s -> s), turn));
        most = Math.max(most, Balance.busiest(own, Balance.greedy(own, threads), threads));
      }
      busiest += most;
    }
    return (double) busiest * ranks() * threads / Arrays.stream(loads).sum() - 1;
  }
}
