package schwirl.solver.statistics;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.incubator.vector.DoubleVector;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/**
 * Weighted means of some variables at many places, and the weighted sums of the products of their
 * departures from those means. They are updated by West's (1979) recurrence, which subtracts no
 * squares, so that a small fluctuation keeps its digits beside a large mean.
 *
 * <p>The newest sample is held apart, because its weight depends on when the next one comes. All
 * lie in one array of planes: the held samples, the means, the squares, and then the products of
 * pairs.
 */
public final class Moments {
  /** The place in a plane of the first entry. */
  public static final int FIRST = Lanes.ALIGNED;

  /** The entries that are updated together, so that their departures stay in the first cache. */
  static final int CHUNK = 512;

  /** Two variables whose covariance is wanted. */
  public record Pair(int first, int second) {}

  /** The names of the variables, and the pairs among them. */
  public record Layout(List<String> variables, List<Pair> pairs) {
    public int planes() {
      return 3 * variables.size() + pairs.size();
    }

    /** A name for each plane. */
    public List<String> names() {
      return Stream.concat(
              Stream.of("held_", "mean_", "squares_")
                  .flatMap(kind -> variables.stream().map(kind::concat)),
              pairs.stream()
                  .map(
                      pair ->
                          "products_"
                              + variables.get(pair.first)
                              + "_"
                              + variables.get(pair.second)))
          .toList();
    }
  }

  /** A new sample. */
  @FunctionalInterface
  interface Source {
    /** Gives a row each variable at {@code count} places of a plane from {@code first} on. */
    void read(int first, int count, Row into);
  }

  /**
   * How the held sample is taken in.
   *
   * @param lead the share of the way to the new sample by which it is moved first
   * @param share its weight over that of all samples so far, itself included
   * @param spread that share times the weight of those before it
   */
  record Weights(double lead, double share, double spread) {}

  private final Layout layout;
  private final int variables;
  private final int stride;
  private final double[] values;

  /** The new sample of a chunk, and then the held one's departures from the means. */
  private final Row chunk;

  /** Of zeros, with planes that are a whole number of padded vectors long. */
  Moments(Layout layout, int stride) {
    this.layout = layout;
    this.stride = stride;
    variables = layout.variables.size();
    values = new double[Math.multiplyExact(layout.planes(), stride)];
    chunk = new Row(variables, Math.min(CHUNK, stride));
  }

  /** With room for so many entries from {@link #FIRST} on. */
  static Moments ofList(Layout layout, int entries) {
    return new Moments(layout, Lanes.padded(entries) + Lanes.PADDING);
  }

  /** Of zeros, and of the same size. */
  Moments twin() {
    return new Moments(layout, stride);
  }

  public Layout layout() {
    return layout;
  }

  /** All the planes. */
  public double[] raw() {
    return values;
  }

  public int stride() {
    return stride;
  }

  public double mean(int variable, int place) {
    return values[(variables + variable) * stride + place];
  }

  /** The weighted sum of a variable's squared departures. */
  public double squares(int variable, int place) {
    return values[(2 * variables + variable) * stride + place];
  }

  /** The same for one of the layout's pairs, by its number. */
  public double products(int pair, int place) {
    return values[(3 * variables + pair) * stride + place];
  }

  /** The entry of each plane at one place. */
  public double[] get(int place) {
    return IntStream.range(0, layout.planes())
        .mapToDouble(p -> values[p * stride + place])
        .toArray();
  }

  public void set(int place, double[] entries) {
    for (int p = 0; p < entries.length; p++) {
      values[p * stride + place] = entries[p];
    }
  }

  /** Reads the first planes of an array with the same stride. */
  Source planesOf(double[] planes) {
    return (first, count, into) -> {
      for (int v = 0; v < variables; v++) {
        System.arraycopy(planes, v * stride + first, into.array(), into.at(v), count);
      }
    };
  }

  /** Takes in the held sample, and goes on holding it. */
  void takeHeld(Weights weights) {
    update(this, weights, planesOf(values));
  }

  /**
   * Becomes {@code earlier}, which may be itself, with its held sample taken in and a new one held.
   */
  void update(Moments earlier, Weights weights, Source sample) {
    int end = FIRST + stride - Lanes.PADDING;
    for (int first = FIRST; first < end; first += CHUNK) {
      int count = Math.min(CHUNK, end - first);
      sample.read(first, count, chunk);
      for (int v = 0; v < variables; v++) {
        variableRow(earlier.values, v * stride + first, chunk.at(v), count, weights);
      }
      for (int p = 0; p < layout.pairs.size(); p++) {
        Pair pair = layout.pairs.get(p);
        pairRow(earlier.values, (3 * variables + p) * stride + first, pair, count, weights.spread);
      }
    }
  }

  private void variableRow(double[] earlier, int heldAt, int freshAt, int count, Weights weights) {
    double[] out = values;
    double[] row = chunk.array();
    int meanAt = heldAt + variables * stride;
    int squaresAt = meanAt + variables * stride;
    double lead = weights.lead;
    double share = weights.share;
    double spread = weights.spread;
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector fresh = Lanes.load(row, freshAt, i);
      DoubleVector held = Lanes.load(earlier, heldAt, i);
      DoubleVector mean = Lanes.load(earlier, meanAt, i);
      DoubleVector squares = Lanes.load(earlier, squaresAt, i);
      DoubleVector departure = fresh.sub(held).mul(lead).add(held).sub(mean);
      Lanes.store(out, heldAt, i, fresh);
      Lanes.store(out, meanAt, i, departure.mul(share).add(mean));
      Lanes.store(out, squaresAt, i, departure.mul(departure).mul(spread).add(squares));
      Lanes.store(row, freshAt, i, departure);
    }
  }

  private void pairRow(double[] earlier, int at, Pair pair, int count, double spread) {
    double[] out = values;
    double[] row = chunk.array();
    int firstAt = chunk.at(pair.first);
    int secondAt = chunk.at(pair.second);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector product = Lanes.load(row, firstAt, i).mul(Lanes.load(row, secondAt, i));
      Lanes.store(out, at, i, product.mul(spread).add(Lanes.load(earlier, at, i)));
    }
  }
}
