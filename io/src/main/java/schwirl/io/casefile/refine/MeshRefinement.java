package schwirl.io.casefile.refine;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import schwirl.decomposition.geometry.AxisGrid;
import schwirl.decomposition.geometry.Block;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.geometry.Segment;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.casefile.toml.CaseKeys;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.casefile.toml.Entry;
import schwirl.io.casefile.toml.Range;
import schwirl.io.casefile.toml.Table;
import schwirl.solver.grid.Side;

/** The key {@code mesh.refine}: a factor on every cell count, which {@code --refine} sets. */
public final class MeshRefinement {
  public static final String KEY = "mesh.refine";

  /** A count is whole, and an edge on its line, within this share of a cell. */
  private static final double SLACK = 1e-6;

  private static final double MOST_CELLS = 1 << 30;

  private final Entry entry;
  private final double factor;

  /** Reads the table {@code [mesh]}. */
  public MeshRefinement(Table mesh) {
    entry = mesh.get("refine");
    factor = entry.number(Range.POSITIVE, 1);
  }

  /** The override that refines a case, as its other overrides leave it, by a further factor. */
  public static String override(CaseText text, List<String> overrides, double factor)
      throws InputException {
    String before = CaseKeys.of(text, overrides).values().getOrDefault(KEY, "1");
    return KEY
        + "="
        + (before.matches(CaseKeys.NUMBER)
            ? CaseKeys.plain(Double.parseDouble(before) * factor)
            : "%s * (%s)".formatted(CaseKeys.plain(factor), before));
  }

  public double factor() {
    return factor;
  }

  /** Empty, with a fault, unless every count comes out whole. */
  public Optional<List<Block>> of(List<Block> blocks) {
    if (factor == 1) {
      return Optional.of(blocks);
    }
    for (Block block : blocks) {
      for (int axis = 0; axis < block.axisGrids().size(); axis++) {
        for (Segment segment : block.along(axis).segments()) {
          double cells = segment.cells() * factor;
          boolean tooMany = block.along(axis).cells() * factor > MOST_CELLS;
          if (tooMany || !isWhole(cells) || Math.rint(cells) < 1) {
            entry.fault(
                "refined by %s, the %s of block \"%s\" from %s = %s to %s would be %s. %s"
                    .formatted(
                        MessageFormats.number(factor),
                        MessageFormats.count(segment.cells(), "cell"),
                        block.name(),
                        Side.axisName(axis),
                        MessageFormats.number(segment.from()),
                        MessageFormats.number(segment.to()),
                        MessageFormats.number(cells),
                        tooMany ? "Use a smaller factor." : advice(blocks)));
            return Optional.empty();
          }
        }
      }
    }
    return Optional.of(
        blocks.stream()
            .map(
                block -> new Block(block.name(), block.axisGrids().stream().map(this::of).toList()))
            .toList());
  }

  private AxisGrid of(AxisGrid grid) {
    return new AxisGrid(
        grid.segments().stream()
            .map(segment -> segment.withCells((int) Math.rint(segment.cells() * factor)))
            .toList());
  }

  private static boolean isWhole(double count) {
    return Math.abs(count - Math.rint(count)) <= SLACK;
  }

  private static String advice(List<Block> blocks) {
    int divisor =
        blocks.stream()
            .flatMap(block -> block.axisGrids().stream())
            .flatMap(grid -> grid.segments().stream())
            .map(segment -> BigInteger.valueOf(segment.cells()))
            .reduce(BigInteger.ZERO, BigInteger::gcd)
            .intValue();
    return "Every count must stay whole: use %s, or change the counts."
        .formatted(divisor == 1 ? "a whole factor" : "a multiple of 1/" + divisor);
  }

  /**
   * Refuses a factor that takes away the grid line under the edge of a box. The box would be cut
   * like a body, so the grids of a study would differ in more than their size.
   *
   * @param blocks as the case gives them
   */
  public void checkEdges(List<Block> blocks, Solid solid) {
    for (Block block : blocks) {
      Bounds shared = block.bounds().intersection(solid.bounds());
      int dimension = block.axisGrids().size();
      if (solid.cutsCells() || IntStream.range(0, dimension).anyMatch(a -> shared.length(a) < 0)) {
        continue;
      }
      for (int axis = 0; axis < dimension; axis++) {
        AxisGrid grid = block.along(axis);
        for (double edge : List.of(shared.from(axis), shared.to(axis))) {
          int line = grid.lineAt(edge, SLACK * grid.smallestWidth());
          if (line >= 0 && !isWhole(line * factor)) {
            entry.fault(
                "refined by %s, block \"%s\" would have no grid line under the edge %s = %s of solid \"%s\". Use a whole factor, or end a segment at that edge."
                    .formatted(
                        MessageFormats.number(factor),
                        block.name(),
                        Side.axisName(axis),
                        MessageFormats.number(edge),
                        solid.name()));
            return;
          }
        }
      }
    }
  }
}
