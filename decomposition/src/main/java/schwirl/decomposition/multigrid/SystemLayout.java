package schwirl.decomposition.multigrid;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.halo.SubdomainLoop;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.parallel.Communicator;

/**
 * The subdomains of one linear system, on all ranks. They are its <em>members</em>, and those on
 * this rank are its <em>parts</em>, in the same order.
 */
public final class SystemLayout {
  private final Mesh mesh;
  private final List<BlockBox> boxes;
  private final int[] ranks;
  private final int[] held;
  private final Communicator communicator;
  private final SubdomainLoop threads;

  /** Takes the box and the rank of each member, and a loop over the parts. */
  public SystemLayout(
      Mesh mesh,
      List<BlockBox> boxes,
      int[] ranks,
      Communicator communicator,
      SubdomainLoop threads) {
    this.mesh = mesh;
    this.boxes = List.copyOf(boxes);
    this.ranks = ranks.clone();
    this.communicator = communicator;
    this.threads = threads;
    held = IntStream.range(0, ranks.length).filter(this::holds).toArray();
  }

  Mesh mesh() {
    return mesh;
  }

  List<BlockBox> boxes() {
    return boxes;
  }

  public Communicator communicator() {
    return communicator;
  }

  int rankOf(int member) {
    return ranks[member];
  }

  boolean holds(int member) {
    return ranks[member] == communicator.rank();
  }

  int member(int part) {
    return held[part];
  }

  /** Of a member that this rank holds. */
  int part(int member) {
    return Arrays.binarySearch(held, member);
  }

  int parts() {
    return held.length;
  }

  /** Calls an action with the number of each part, perhaps on several threads. */
  public void forEach(IntConsumer action) {
    threads.forEach(action);
  }
}
