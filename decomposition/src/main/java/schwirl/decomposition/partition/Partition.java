package schwirl.decomposition.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import schwirl.decomposition.mesh.Piece;

/** The owned cells of every subdomain, and the rank that holds each. */
public final class Partition {
  private final List<Piece> pieces;
  private final int threads;
  private final int[] owners;
  private final List<List<Integer>> byRank;

  /** Takes pieces that tile the gas, with neighbours near each other in the list. */
  public Partition(List<Piece> pieces, int ranks, int threads) {
    this.pieces = List.copyOf(pieces);
    this.threads = threads;
    owners =
        Balance.inRuns(pieces.stream().mapToLong(piece -> piece.cells().cells()).toArray(), ranks);
    byRank = Stream.<List<Integer>>generate(ArrayList::new).limit(ranks).toList();
    for (int subdomain = 0; subdomain < owners.length; subdomain++) {
      byRank.get(owners[subdomain]).add(subdomain);
    }
  }

  public List<Piece> pieces() {
    return pieces;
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

  /** The subdomains of a rank, in order. */
  public List<Integer> heldBy(int rank) {
    return List.copyOf(byRank.get(rank));
  }

  /** The cells of each of a rank's subdomains. */
  public long[] loads(int rank) {
    return byRank.get(rank).stream()
        .mapToLong(subdomain -> pieces.get(subdomain).cells().cells())
        .toArray();
  }

  /** How much more than the mean the busiest worker has to do, as a share of the mean. */
  public double imbalance() {
    long busiest = 0;
    long total = 0;
    for (int rank = 0; rank < ranks(); rank++) {
      long[] loads = loads(rank);
      busiest = Math.max(busiest, Balance.busiest(loads, Balance.greedy(loads, threads), threads));
      total += Arrays.stream(loads).sum();
    }
    return (double) busiest * ranks() * threads / total - 1;
  }
}
