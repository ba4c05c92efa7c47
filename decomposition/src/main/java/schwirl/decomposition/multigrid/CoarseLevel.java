package schwirl.decomposition.multigrid;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import schwirl.solver.sparse.Aggregation;
import schwirl.solver.sparse.CoarseMatrix;
import schwirl.solver.sparse.CoarsePattern;
import schwirl.solver.sparse.DenseBlocks;

/**
 * A coarse level of aggregation multigrid, with all those below it. A cycle on it takes the
 * correction from the next level, and then smooths once by each tile's incomplete factors.
 *
 * <p>Every rank knows the pattern of every tile. A tile's numbers are kept by the rank of its
 * <em>host</em>, which is a member that lies in it.
 */
final class CoarseLevel {
  /** A level has at least so many aggregates. One alone would not know of a closed flow's sound. */
  private static final int FEWEST = 4;

  /**
   * A member, or a tile of the level above.
   *
   * @param aggregation null if the host is on another rank
   */
  record Finer(int host, CoarsePattern pattern, @Nullable Aggregation aggregation) {}

  /** One that this rank keeps. */
  private static final class Tile {
    final int number;
    final CoarseMatrix matrix;
    final float[] input;
    final float[] solution;
    @Nullable Aggregation aggregation;

    Tile(int number, CoarseMatrix matrix) {
      this.number = number;
      this.matrix = matrix;
      input = matrix.newVector();
      solution = matrix.newVector();
    }
  }

  private final SystemLayout layout;
  private final DenseBlocks blocks;
  private final List<CoarsePattern> patterns = new ArrayList<>();
  private final List<Integer> hosts = new ArrayList<>();
  private final Map<Integer, Tile> tiles = new TreeMap<>();
  private final Map<Integer, List<Tile>> tilesOfParts = new HashMap<>();
  private final Scatter assembly;
  private final Scatter restriction;
  private final Scatter prolongation;
  private final @Nullable CoarseLevel next;

  CoarseLevel(SystemLayout layout, DenseBlocks blocks, AggregateGrid grid, List<Finer> finer) {
    this.layout = layout;
    this.blocks = blocks;
    Map<Integer, Integer> numbers = formTiles(grid, finer);
    assembly = new Scatter(layout, blocks.length(), true);
    restriction = new Scatter(layout, blocks.pitch(), true);
    prolongation = new Scatter(layout, blocks.pitch(), false);
    for (int number = 0; number < finer.size(); number++) {
      connect(
          number,
          finer.get(number),
          aggregate -> requireNonNull(numbers.get(grid.tileOf(aggregate))));
    }
    next = coarser(grid);
  }

  /** Returns the number here of each of the grid's tiles that the system has cells in. */
  private Map<Integer, Integer> formTiles(AggregateGrid grid, List<Finer> finer) {
    Map<Integer, Integer> numbers = new HashMap<>();
    List<LongStream.Builder> pairs = new ArrayList<>();
    for (Finer part : finer) {
      for (int entry = 0; entry < part.pattern.entries(); entry++) {
        int row = part.pattern.row(entry);
        int number = numbers.computeIfAbsent(grid.tileOf(row), _ -> pairs.size());
        if (number == pairs.size()) {
          pairs.add(LongStream.builder());
          hosts.add(part.host);
        }
        pairs.get(number).add(CoarsePattern.pair(row, part.pattern.column(entry)));
      }
    }
    for (int number = 0; number < pairs.size(); number++) {
      patterns.add(new CoarsePattern(pairs.get(number).build()));
      if (layout.holds(hosts.get(number))) {
        Tile tile = new Tile(number, new CoarseMatrix(blocks, patterns.getLast()));
        tiles.put(number, tile);
        tilesOfParts
            .computeIfAbsent(layout.part(hosts.get(number)), _ -> new ArrayList<>())
            .add(tile);
      }
    }
    return numbers;
  }

  /** Lists what goes between a finer part and each tile that it touches. */
  private void connect(int number, Finer part, IntUnaryOperator tileOf) {
    CoarsePattern own = part.pattern;
    int[] tileOfSlot = IntStream.range(0, own.slots()).map(own::aggregate).map(tileOf).toArray();
    Supplier<Aggregation> here = () -> requireNonNull(part.aggregation);
    for (int t : Arrays.stream(tileOfSlot).distinct().toArray()) {
      int host = hosts.get(t);
      if (!layout.holds(host) && !layout.holds(part.host)) {
        continue;
      }
      CoarsePattern theirs = patterns.get(t);
      Supplier<Tile> there = () -> requireNonNull(tiles.get(t));
      int[] slots = IntStream.range(0, own.slots()).filter(slot -> tileOfSlot[slot] == t).toArray();
      int[] rows = Arrays.stream(slots).filter(slot -> own.hasRow(own.aggregate(slot))).toArray();
      int[] entries =
          IntStream.range(0, own.entries())
              .filter(entry -> tileOfSlot[own.slot(own.row(entry))] == t)
              .toArray();
      IntUnaryOperator theirSlot = slot -> theirs.slot(own.aggregate(slot));
      IntUnaryOperator theirEntry = entry -> theirs.entry(own.row(entry), own.column(entry));
      int length = blocks.length();
      int pitch = blocks.pitch();
      assembly.add(
          part.host,
          () -> end(here.get().coarseMatrix(), entries, n -> n, length),
          host,
          () -> end(there.get().matrix.values(), entries, theirEntry, length),
          t);
      restriction.add(
          part.host,
          () -> end(here.get().restricted(), rows, n -> n, pitch),
          host,
          () -> end(there.get().input, rows, theirSlot, pitch),
          t);
      prolongation.add(
          host,
          () -> end(there.get().solution, slots, theirSlot, pitch),
          part.host,
          () -> end(here.get().coarseSolution(), slots, n -> n, pitch),
          number);
    }
  }

  private static Scatter.End end(float[] values, int[] items, IntUnaryOperator place, int width) {
    return new Scatter.End(
        values, Arrays.stream(items).map(item -> place.applyAsInt(item) * width).toArray());
  }

  private @Nullable CoarseLevel coarser(AggregateGrid grid) {
    AggregateGrid coarser = grid.coarser();
    IntUnaryOperator parent = aggregate -> grid.parent(aggregate, coarser);
    List<CoarsePattern> merged =
        patterns.stream()
            .map(
                own ->
                    new CoarsePattern(
                        IntStream.range(0, own.entries())
                            .mapToLong(
                                entry ->
                                    CoarsePattern.pair(
                                        parent.applyAsInt(own.row(entry)),
                                        parent.applyAsInt(own.column(entry))))))
            .toList();
    long left = aggregatesIn(merged);
    if (left < FEWEST || left == aggregatesIn(patterns)) {
      return null;
    }
    List<Finer> finer = new ArrayList<>();
    for (int number = 0; number < merged.size(); number++) {
      Tile tile = tiles.get(number);
      if (tile != null) {
        tile.aggregation = tile.matrix.aggregate(merged.get(number), parent);
      }
      finer.add(
          new Finer(hosts.get(number), merged.get(number), tile == null ? null : tile.aggregation));
    }
    return new CoarseLevel(layout, blocks, coarser, finer);
  }

  private static long aggregatesIn(List<CoarsePattern> patterns) {
    int[] all =
        patterns.stream()
            .flatMapToInt(own -> IntStream.range(0, own.slots()).map(own::aggregate))
            .sorted()
            .toArray();
    return IntStream.range(0, all.length).filter(n -> n == 0 || all[n] != all[n - 1]).count();
  }

  private void forEach(Consumer<Tile> action) {
    if (tilesOfParts.size() > 1) {
      layout.forEach(part -> tilesOfParts.getOrDefault(part, List.of()).forEach(action));
    } else {
      tiles.values().forEach(action);
    }
  }

  /** Sums the finer parts' terms of the matrix, and factorises it. Collective. */
  void setUp() {
    assembly.exchange();
    forEach(
        tile -> {
          Arrays.fill(tile.matrix.values(), 0);
          assembly.deliver(tile.number);
          if (tile.aggregation != null) {
            tile.matrix.coarsen(tile.aggregation);
          }
          tile.matrix.factorise();
        });
    if (next != null) {
      next.setUp();
    }
  }

  /** Takes one cycle on the vector that the finer parts have restricted. Collective. */
  void cycle() {
    restriction.exchange();
    forEach(
        tile -> {
          Arrays.fill(tile.input, 0);
          restriction.deliver(tile.number);
          if (tile.aggregation != null) {
            tile.aggregation.restrict(tile.input);
          }
        });
    if (next != null) {
      next.cycle();
    }
    forEach(this::smooth);
    prolongation.exchange();
  }

  private void smooth(Tile tile) {
    Aggregation aggregation = tile.aggregation;
    if (next != null && aggregation != null) {
      next.deliver(tile.number);
      aggregation.subtractProduct(tile.input);
      tile.matrix.solve(tile.input, tile.solution);
      aggregation.prolong(tile.solution);
    } else {
      tile.matrix.solve(tile.input, tile.solution);
    }
  }

  /** Gives a finer part the coarse solution of the last cycle. */
  void deliver(int finer) {
    prolongation.deliver(finer);
  }
}
