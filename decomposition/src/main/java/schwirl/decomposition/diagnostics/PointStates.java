package schwirl.decomposition.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import schwirl.decomposition.domain.Domain;
import schwirl.solver.grid.Point;
import schwirl.solver.time.Slot;

/**
 * The primitive variables at some points in the gas. They are interpolated from owned cells, which
 * are fetched from wherever they lie, and never from ghosts, so the partition has no effect.
 */
public final class PointStates {
  /** A piece that this rank holds: its index in its subdomain's arrays, and its place among all. */
  private record Held(int subdomain, int index, int place) {}

  /** A piece's share in a linear stencil, with its place among all. */
  private record Weight(int place, double share) {}

  private final Domain domain;
  private final int variables;
  private final List<PointStencil> points;
  private final Map<MeshPiece, Integer> slots = new LinkedHashMap<>();
  private final List<Held> held = new ArrayList<>();

  /** For each point; none unless its stencil is linear. */
  private final List<List<Weight>> weights;

  public PointStates(Domain domain, List<Point> places) {
    this.domain = domain;
    variables = domain.layout().count();
    CellNeighbours neighbours = new CellNeighbours(domain.mesh());
    points =
        places.stream()
            .map(at -> PointStencil.at(domain.mesh(), neighbours, domain.physics().gas(), at))
            .toList();
    points.forEach(
        point -> point.pieces().forEach(piece -> slots.putIfAbsent(piece, slots.size())));
    weights = points.stream().map(this::weights).toList();
    for (int s = 0; s < domain.subdomains().size(); s++) {
      int subdomain = s;
      slots.forEach(
          (piece, place) ->
              piece
                  .indexIn(domain, subdomain)
                  .ifPresent(index -> held.add(new Held(subdomain, index, place))));
    }
  }

  private List<Weight> weights(PointStencil point) {
    return point.pieces().stream()
        .filter(_ -> point.linear())
        .map(
            own ->
                new Weight(
                    Objects.requireNonNull(slots.get(own)),
                    point.value(piece -> piece.equals(own) ? 1 : 0)))
        .toList();
  }

  /** How many points lie by a boundary, an interface or a body, and take far longer to read. */
  public long costly() {
    return weights.stream().filter(List::isEmpty).count();
  }

  /** The current state, which is that of {@code time}, at each point. Collective. */
  public List<double[]> read(double time) {
    if (points.isEmpty()) {
      return List.of();
    }
    double[] values = new double[sampleSize()];
    sample(values, 0);
    domain.communicator().allReduceSum(values);
    return points.stream().map(point -> point.state(stored(values, 0), time)).toList();
  }

  /** The count of the numbers in a sample. */
  public int sampleSize() {
    return slots.size() * variables;
  }

  /**
   * Adds this rank's share of a sample of the current state to zeros. The shares of all ranks add
   * up to the sample.
   */
  public void sample(double[] values, int first) {
    double[] primitive = new double[variables];
    for (Held own : held) {
      domain
          .physics()
          .gas()
          .toPrimitive(
              domain.subdomains().get(own.subdomain).cells(Slot.CURRENT), own.index, primitive);
      // Added to 0, as on several ranks, which turns -0 into 0.
      for (int v = 0; v < variables; v++) {
        values[first + own.place * variables + v] += primitive[v];
      }
    }
  }

  /** A number that each piece of gas has. */
  @FunctionalInterface
  public interface PieceValues {
    /** Takes one of this rank's subdomains, and the piece's place in its arrays. */
    double at(int subdomain, int index);
  }

  /** Interpolates any such number to each point. Collective. */
  public double[] interpolate(PieceValues numbers) {
    double[] values = new double[slots.size()];
    held.forEach(own -> values[own.place] += numbers.at(own.subdomain, own.index));
    domain.communicator().allReduceSum(values);
    return points.stream()
        .mapToDouble(
            point -> point.value(piece -> values[Objects.requireNonNull(slots.get(piece))]))
        .toArray();
  }

  /**
   * The state at each point in a whole sample, which was taken at a time. It is quicker than {@link
   * #read}, from which it may differ by rounding.
   */
  public List<double[]> states(double[] values, int first, double time) {
    List<double[]> states = new ArrayList<>();
    for (int p = 0; p < points.size(); p++) {
      states.add(
          weights.get(p).isEmpty()
              ? points.get(p).state(stored(values, first), time)
              : weighted(weights.get(p), values, first));
    }
    return states;
  }

  /** Counts from the first piece, so that a uniform state keeps its bits. */
  private double[] weighted(List<Weight> stencil, double[] values, int first) {
    int base = first + stencil.getFirst().place * variables;
    double[] state = Arrays.copyOfRange(values, base, base + variables);
    for (Weight weight : stencil) {
      for (int v = 0; v < variables; v++) {
        state[v] +=
            weight.share * (values[first + weight.place * variables + v] - values[base + v]);
      }
    }
    return state;
  }

  private Function<MeshPiece, double[]> stored(double[] values, int first) {
    return piece -> {
      int at = first + Objects.requireNonNull(slots.get(piece)) * variables;
      return Arrays.copyOfRange(values, at, at + variables);
    };
  }
}
