package schwirl.app.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import schwirl.app.run.start.FirstState;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.partition.MemoryEstimate;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.partition.PartitionRequest;
import schwirl.decomposition.partition.Partitioner;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.checkpoint.CheckpointHeader;
import schwirl.solver.physics.Unphysical;
import schwirl.solver.time.Slot;

/**
 * A case with its partition for the ranks and threads that will run it, known to fit their memory.
 *
 * @param bytes the memory of the rank that needs most
 */
public record RunPlan(Case setup, Partition partition, double bytes, List<String> notices) {
  /** Costs that were measured for a shorter time than this are mostly the JIT's. */
  private static final double RELIABLE_COST_SECONDS = 3;

  /**
   * The workers of a run.
   *
   * @param memory the bytes that each rank may use
   */
  public record WorkerLayout(int ranks, int threads, double memory) {}

  /**
   * Partitions a case, and refuses one that does not fit.
   *
   * @param earlier the partition to keep; empty for a new one
   */
  public static RunPlan of(Case setup, WorkerLayout workers, List<BlockBox> earlier)
      throws InputException {
    long cells = setup.mesh().cells();
    if (workers.ranks > cells) {
      throw new InputException(
          "%s: the mesh has %s, too few for %s. Use fewer ranks."
              .formatted(
                  setup.meshOrigin(),
                  MessageFormats.count(cells, "cell"),
                  MessageFormats.count(workers.ranks, "rank")));
    }

    MemoryEstimate memory = RunStatistics.memory(setup);
    requireRoom(setup, workers, memory.atLeast((double) cells / workers.ranks));
    List<String> notices = new ArrayList<>(setup.notices());
    Partitioner partitioner = setup.problem().partitioner(notices::add);
    PartitionRequest request = setup.decomposition().request();
    Partition partition =
        earlier.isEmpty()
            ? partitioner.cut(request, workers.ranks, workers.threads)
            : partitioner.keep(earlier, request, workers.ranks, workers.threads);
    double bytes = memory.ofLargestRank(partition);
    requireRoom(setup, workers, bytes);
    long idle = (long) workers.ranks * workers.threads - partition.boxes().size();
    if (idle > 0 && !(request instanceof PartitionRequest.Auto)) {
      notices.add(
          "With %s, %s will be idle."
              .formatted(
                  MessageFormats.count(partition.boxes().size(), "subdomain"),
                  MessageFormats.count(idle, "thread")));
    }
    return new RunPlan(setup, partition, bytes, notices);
  }

  /**
   * The same with a stored run's subdomains placed by what they cost, if that is known well and
   * fits the memory.
   */
  RunPlan placedBy(CheckpointHeader stored, WorkerLayout workers) {
    if (!stored.boxes().equals(partition.boxes())
        || stored.costs().stream().mapToDouble(cost -> cost).sum()
            < RELIABLE_COST_SECONDS * partition.ranks()) {
      return this;
    }
    Partition placed = partition.placedBy(stored.costs());
    double needed = RunStatistics.memory(setup).ofLargestRank(placed);
    return needed <= workers.memory ? new RunPlan(setup, placed, needed, notices) : this;
  }

  /** The same with what the user should hear about the first state. */
  public RunPlan with(FirstState first) {
    return new RunPlan(
        setup,
        partition,
        bytes,
        Stream.concat(notices.stream(), first.notices().stream()).toList());
  }

  private static void requireRoom(Case setup, WorkerLayout workers, double bytes)
      throws InputException {
    if (bytes > workers.memory) {
      throw new InputException(
          "%s: %s need %s of memory a rank on %s, and a rank has %s. Use fewer cells, spread them over more hosts with --ranks and --machines, or raise the limit with SCHWIRL_JAVA_OPTS=-Xmx..."
              .formatted(
                  setup.meshOrigin(),
                  MessageFormats.count(setup.mesh().cells(), "cell"),
                  MessageFormats.bytes(bytes),
                  MessageFormats.count(workers.ranks, "rank"),
                  MessageFormats.bytes(workers.memory)));
    }
  }

  /**
   * As {@link #allocate}, with the case's initial state, which is refused if it is not physical.
   */
  Domain allocateInitialState(FirstState first, Communicator communicator)
      throws IOException, InputException {
    Domain domain = allocate(communicator);
    try {
      first.initialise(domain);
    } catch (IOException | InputException e) {
      domain.close();
      throw e;
    }
    Optional<Unphysical> fault = domain.firstUnphysical(domain.subdomains(), Slot.CURRENT);
    if (fault.isPresent()) {
      domain.close();
      throw setup.unphysicalStart(fault.get());
    }
    return domain;
  }

  /** Allocates this rank's subdomains, and starts its threads. */
  public Domain allocate(Communicator communicator) {
    Jit.addDirectives();
    return setup.problem().allocate(partition, communicator);
  }
}
