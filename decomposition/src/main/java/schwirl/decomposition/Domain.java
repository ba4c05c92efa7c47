package schwirl.decomposition;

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
import schwirl.decomposition.exchange.Interfaces;
import schwirl.decomposition.exchange.Station;
import schwirl.decomposition.exchange.Transmission;
import schwirl.decomposition.exchange.Wiring;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.Piece;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.partition.Teams;
import schwirl.decomposition.transport.Ranks;
import schwirl.solver.Scheme;
import schwirl.solver.Spoilt;
import schwirl.solver.Subdomain;
import schwirl.solver.gas.FlowField;
import schwirl.solver.gas.Physics;
import schwirl.solver.gas.Unphysical;
import schwirl.solver.grid.Point;

/**
 * One rank's share of the gas. Its subdomains are numbered from 0 here, in the partition's order.
 */
public final class Domain implements AutoCloseable {
  private final Mesh mesh;
  private final Physics physics;
  private final Scheme scheme;
  private final Partition partition;
  private final Ranks ranks;
  private final List<Integer> held;
  private final Workers workers;
  private final Workers.Shift shift;

  /** For each shift, the subdomain in the whole partition that each of its tasks works for. */
  private final Map<Workers.Shift, int[]> accounts = new HashMap<>();

  private final boolean conservative;
  private final List<Subdomain> subdomains;
  private final Interfaces interfaces;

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
      Ranks ranks,
      boolean conservative) {
    this.physics = physics;
    this.mesh = mesh;
    this.scheme = scheme;
    this.partition = partition;
    this.ranks = ranks;
    this.conservative = conservative;
    held = partition.heldBy(ranks.rank());
    workers = new Workers(Math.min(partition.threads(), held.size()));
    shift =
        shift(
            held.stream()
                .mapToLong(id -> partition.pieces().get(id).effort(mesh.dimension()))
                .toArray(),
            held.stream().mapToInt(id -> id).toArray());
    Subdomain[] built = new Subdomain[held.size()];
    shift.run(s -> built[s] = mesh.subdomain(partition.pieces().get(held.get(s)), physics, scheme));
    subdomains = List.of(built);
    numbers = new double[built.length];
    interfaces = new Interfaces(wire(Teams.one(mesh, partition), Transmission.DIRICHLET), 0);
  }

  /** Joins the subdomains as these teams do, and allocates this rank's overlaps. */
  public Wiring wire(Teams teams, Transmission transmission) {
    return new Wiring(
        mesh,
        scheme,
        teams,
        ranks,
        conservative,
        transmission,
        seat ->
            seat < teams.subdomains()
                ? subdomains.get(Collections.binarySearch(held, seat))
                : mesh.subdomain(teams.seat(seat).piece(), physics, scheme));
  }

  /** Shares some stations among the threads. */
  public Workers.Shift shift(List<Station> stations) {
    Map<Integer, Integer> leaders = new HashMap<>();
    stations.forEach(station -> leaders.putIfAbsent(station.seat().team(), station.number()));
    return shift(
        stations.stream()
            .mapToLong(station -> station.seat().piece().effort(mesh.dimension()))
            .toArray(),
        stations.stream()
            .mapToInt(
                station ->
                    station.number() < partition.pieces().size()
                        ? station.number()
                        : requireNonNull(leaders.get(station.seat().team())))
            .toArray());
  }

  /**
   * Shares tasks with these loads among the threads. Each works for a subdomain of the whole
   * partition.
   */
  public Workers.Shift shift(long[] loads, int[] served) {
    Workers.Shift tasks = workers.shift(loads);
    accounts.put(tasks, served);
    return tasks;
  }

  /** The seconds that each subdomain of the whole partition has taken. Collective. */
  public List<Double> costs() {
    double[] micros = new double[partition.pieces().size()];
    accounts.forEach(
        (tasks, served) ->
            IntStream.range(0, served.length)
                .forEach(task -> micros[served[task]] += Math.rint(tasks.nanos(task) / 1e3)));
    ranks.add(micros);
    return Arrays.stream(micros).mapToObj(cost -> cost / 1e6).toList();
  }

  public Mesh mesh() {
    return mesh;
  }

  public Physics physics() {
    return physics;
  }

  public Scheme scheme() {
    return scheme;
  }

  public Partition partition() {
    return partition;
  }

  public Ranks ranks() {
    return ranks;
  }

  /** Between all subdomains at once, as one team. */
  public Interfaces interfaces() {
    return interfaces;
  }

  public List<Subdomain> subdomains() {
    return subdomains;
  }

  /** A subdomain's place in the whole partition. */
  public int id(int subdomain) {
    return held.get(subdomain);
  }

  public Piece piece(int subdomain) {
    return partition.pieces().get(id(subdomain));
  }

  /** Calls {@code action} with each subdomain's number, on all threads. */
  public void forEach(IntConsumer action) {
    shift.run(action);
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
    return ranks.max(largest);
  }

  /** Fills the boundaries of the current state, and returns its largest rate. Collective. */
  public double rateAt(double time) {
    return largest(
        s -> {
          subdomains.get(s).fillBoundaries(0, time);
          return subdomains.get(s).rate();
        });
  }

  /** Drops the state before the last step, so that the next step does not build on it. */
  public void forgetLastStep() {
    subdomains.forEach(subdomain -> subdomain.setLastStep(0));
  }

  /** The time that a worker has waited for others, threads or ranks, on average. */
  public long waitedNanos() {
    return workers.idleNanos() + ranks.waitedNanos();
  }

  public void initialise(FlowField initial) {
    forEach(s -> subdomains.get(s).initialise(initial));
  }

  /** Fills the interface ghosts of the current state, whose boundaries are filled. Collective. */
  public void exchangeGhosts(double time) {
    interfaces.post(0);
    interfaces.await();
    forEach(
        s -> {
          interfaces.copyLocal(s);
          interfaces.copyRemote(s);
          interfaces.stations().get(s).completeGhosts(0, time);
        });
  }

  /**
   * The lowest cell of a register of some subdomains, on any rank, that is not physical.
   * Collective.
   */
  public Optional<Unphysical> firstUnphysical(List<Subdomain> among, int register) {
    Comparator<Unphysical> lowest =
        Comparator.comparing(
            Unphysical::place,
            Comparator.comparingDouble(Point::z)
                .thenComparingDouble(Point::y)
                .thenComparingDouble(Point::x));
    Optional<Unphysical> mine =
        among.stream().flatMap(s -> new Spoilt(s, register).first().stream()).min(lowest);
    String first =
        ranks.gather(mine.map(Domain::encode).orElse("")).stream()
            .flatMap(text -> decode(text).stream())
            .min(lowest)
            .map(Domain::encode)
            .orElse("");
    return decode(ranks.fromRoot(first));
  }

  private static String encode(Unphysical cell) {
    Point at = cell.place();
    return cell.variable() + " " + cell.value() + " " + at.x() + " " + at.y() + " " + at.z();
  }

  private static Optional<Unphysical> decode(String text) {
    if (text.isEmpty()) {
      return Optional.empty();
    }
    double[] numbers = Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    return Optional.of(
        new Unphysical((int) numbers[0], numbers[1], Point.of(axis -> numbers[2 + axis])));
  }

  @Override
  public void close() {
    workers.close();
  }
}
