package schwirl.decomposition.domain;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.halo.HaloExchange;
import schwirl.decomposition.halo.Payload;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.WorkerPool;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.waveform.Transmission;
import schwirl.solver.Scheme;
import schwirl.solver.grid.Point;
import schwirl.solver.physics.Physics;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.physics.Unphysical;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.subdomain.UnphysicalCells;
import schwirl.solver.time.Integrator;
import schwirl.solver.time.Slot;

/**
 * One rank's share of the mesh, and its threads. Its subdomains are numbered from 0 here, in the
 * partition's order.
 */
public final class Domain implements AutoCloseable {
  private final Mesh mesh;
  private final Physics physics;
  private final Scheme scheme;
  private final Partition partition;
  private final Communicator communicator;
  private final List<Integer> held;
  private final WorkerPool workers;
  private final WorkerPool.TaskSet tasks;

  /**
   * For each set of tasks, the subdomain in the whole partition that each of its tasks works for.
   */
  private final Map<WorkerPool.TaskSet, int[]> subdomainsServed = new HashMap<>();

  private final boolean conservative;
  private final List<Subdomain> subdomains;
  private final StageExchange exchange;

  /** Working space: a number for each subdomain. */
  private final double[] numbers;

  /**
   * Allocates the subdomains, and starts the threads. Only the calling thread may use it.
   *
   * @param conservative whether the two sides of every interface agree on its flux
   */
  public Domain(
      Mesh mesh,
      Physics physics,
      Scheme scheme,
      Partition partition,
      Communicator communicator,
      boolean conservative) {
    this.physics = physics;
    this.mesh = mesh;
    this.scheme = scheme;
    this.partition = partition;
    this.communicator = communicator;
    this.conservative = conservative;
    held = partition.heldBy(communicator.rank());
    workers = new WorkerPool(Math.min(partition.threads(), held.size()));
    tasks =
        tasks(
            held.stream()
                .mapToLong(id -> partition.effort().of(partition.boxes().get(id)))
                .toArray(),
            held.stream().mapToInt(id -> id).toArray());
    Subdomain[] built = new Subdomain[held.size()];
    tasks.run(
        s ->
            built[s] =
                mesh.subdomain(
                    partition.boxes().get(held.get(s)),
                    physics,
                    schemeOf(partition.levelOf(held.get(s)))));
    subdomains = List.of(built);
    numbers = new double[built.length];
    exchange =
        connect(LockstepGroups.one(mesh, partition), Transmission.DIRICHLET, false).ofLevel(0);
  }

  /**
   * Joins the subdomains as these groups do, and allocates this rank's overlaps.
   *
   * @param windowed whether the groups exchange waveforms over time
   */
  public LocalSubdomains connect(
      LockstepGroups groups, Transmission transmission, boolean windowed) {
    return new LocalSubdomains(
        this,
        Connectivity.build(mesh, groups, communicator.rank(), transmission, conservative),
        number ->
            number < groups.subdomains()
                ? find(number).orElseThrow()
                : mesh.subdomain(
                    groups.spec(number).box(), physics, schemeOf(groups.spec(number).level())),
        windowed);
  }

  /**
   * A new domain that holds this one's current state on another partition, but not the state before
   * it. Call it between steps, and then close this one and build the coupling anew. Collective.
   */
  public Domain repartition(Partition next) {
    Domain moved = new Domain(mesh, physics, scheme, next, communicator, conservative);
    Repartitioning.move(this, moved);
    return moved;
  }

  /** The subdomain that has a place in the whole partition, if this rank holds it. */
  Optional<Subdomain> find(int id) {
    int place = Collections.binarySearch(held, id);
    return place < 0 ? Optional.empty() : Optional.of(subdomains.get(place));
  }

  /** Shares some subdomains among the threads. */
  public WorkerPool.TaskSet tasks(List<LocalSubdomain> locals) {
    Map<Integer, Integer> leaders = new HashMap<>();
    locals.forEach(local -> leaders.putIfAbsent(local.spec().group(), local.number()));
    return tasks(
        locals.stream().mapToLong(local -> partition.effort().of(local.spec().box())).toArray(),
        locals.stream()
            .mapToInt(
                local ->
                    local.number() < partition.boxes().size()
                        ? local.number()
                        : requireNonNull(leaders.get(local.spec().group())))
            .toArray());
  }

  /**
   * Shares tasks with these loads among the threads. Each works for a subdomain of the whole
   * partition.
   */
  public WorkerPool.TaskSet tasks(long[] loads, int[] served) {
    WorkerPool.TaskSet tasks = workers.tasks(loads);
    subdomainsServed.put(tasks, served);
    return tasks;
  }

  /** The seconds that each subdomain of the whole partition has taken. Collective. */
  public List<Double> costs() {
    double[] micros = new double[partition.boxes().size()];
    subdomainsServed.forEach(
        (tasks, served) ->
            IntStream.range(0, served.length)
                .forEach(task -> micros[served[task]] += Math.rint(tasks.nanos(task) / 1e3)));
    communicator.allReduceSum(micros);
    return Arrays.stream(micros).mapToObj(cost -> cost / 1e6).toList();
  }

  public Mesh mesh() {
    return mesh;
  }

  public Physics physics() {
    return physics;
  }

  public VariableLayout layout() {
    return physics.gas().layout();
  }

  /** That of all subdomains but those of an implicit region. */
  public Scheme scheme() {
    return scheme;
  }

  public Scheme schemeOf(int level) {
    return level == 0 && !partition.implicitRegion().isEmpty()
        ? scheme.with(Integrator.BDF2)
        : scheme;
  }

  public Partition partition() {
    return partition;
  }

  public Communicator communicator() {
    return communicator;
  }

  /** Between all subdomains at once, as one group. */
  public StageExchange exchange() {
    return exchange;
  }

  public List<Subdomain> subdomains() {
    return subdomains;
  }

  /** A subdomain's place in the whole partition. */
  public int id(int subdomain) {
    return held.get(subdomain);
  }

  public BlockBox box(int subdomain) {
    return partition.boxes().get(id(subdomain));
  }

  /** Calls {@code action} with each subdomain's number, on all threads. */
  public void forEach(IntConsumer action) {
    tasks.run(action);
  }

  /**
   * The largest of a number that each subdomain of every rank gives, on all threads. Collective.
   */
  public double largest(IntToDoubleFunction number) {
    forEach(s -> numbers[s] = number.applyAsDouble(s));
    double largest = numbers[0];
    for (double each : numbers) {
      largest = Math.max(largest, each);
    }
    return communicator.allReduceMax(largest);
  }

  /**
   * Fills the boundaries of the current state, and returns its largest inverse step. Collective.
   */
  public double inverseDtAt(double time) {
    return largest(
        s -> {
          subdomains.get(s).fillBoundaries(Slot.CURRENT, time);
          return subdomains.get(s).inverseDt();
        });
  }

  /** The same on every rank. */
  public boolean gathersStatistics() {
    return subdomains.getFirst().statistics() != null;
  }

  /** Drops the state before the last step, so that the next step does not build on it. */
  public void forgetLastStep() {
    subdomains.forEach(subdomain -> subdomain.setLastStep(0));
  }

  /** The time that a worker has waited for others, threads or ranks, on average. */
  public long waitedNanos() {
    return workers.idleNanos() + communicator.waitedNanos();
  }

  public void initialise(PrescribedState initial) {
    forEach(s -> subdomains.get(s).initialise(initial));
  }

  /** Fills the interface ghosts of the current state, whose boundaries are filled. Collective. */
  public FlowView view(double time) {
    exchange
        .ghosts()
        .run(
            Payload.State.CURRENT,
            this::forEach,
            HaloExchange.NOTHING,
            s -> exchange.locals().get(s).completeGhosts(Slot.CURRENT, time));
    return new FlowView(this, time);
  }

  /**
   * The lowest cell of a slot of some subdomains, on any rank, that is not physical. Collective.
   */
  public Optional<Unphysical> firstUnphysical(List<Subdomain> among, Slot slot) {
    Comparator<Unphysical> lowest =
        Comparator.comparing(
            Unphysical::place,
            Comparator.comparingDouble(Point::z)
                .thenComparingDouble(Point::y)
                .thenComparingDouble(Point::x));
    Optional<Unphysical> mine =
        among.stream().flatMap(s -> new UnphysicalCells(s, slot).first().stream()).min(lowest);
    // The root alone has anything to add, so the sum gives its choice to all.
    double[] first = new double[5];
    communicator.gather(mine.map(Domain::pack).orElse(new double[0])).stream()
        .filter(packed -> packed.length > 0)
        .min(Comparator.comparing(Domain::unpack, lowest))
        .ifPresent(packed -> System.arraycopy(packed, 0, first, 0, first.length));
    communicator.allReduceSum(first);
    return first[0] == 0 ? Optional.empty() : Optional.of(unpack(first));
  }

  private static double[] pack(Unphysical cell) {
    Point at = cell.place();
    return new double[] {cell.variable() + 1, cell.value(), at.x(), at.y(), at.z()};
  }

  private static Unphysical unpack(double[] numbers) {
    return new Unphysical((int) numbers[0] - 1, numbers[1], Point.of(axis -> numbers[2 + axis]));
  }

  @Override
  public void close() {
    workers.close();
  }
}
