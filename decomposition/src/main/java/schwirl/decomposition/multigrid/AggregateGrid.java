package schwirl.decomposition.multigrid;

import java.util.Arrays;
import java.util.List;
import schwirl.solver.grid.Box;

/**
 * Numbers the aggregates of one coarse level. An aggregate is a cube of cells in a block, so the
 * levels depend on the mesh alone, and not on its partition. A level is divided into
 * <em>tiles</em>, each of which one worker factorises and solves.
 */
final class AggregateGrid {
  /**
   * The most aggregates in a tile. The factors ignore the coupling between tiles, which costs few
   * iterations only if the tiles are large.
   */
  static final int TILE = 4096;

  private final List<Box> blocks;
  private final int width;

  /** For each block, its aggregates, and how many tiles they form along each axis. */
  private final Box[] boxes;

  private final Box[] tilings;

  /** For each block, its first aggregate and its first tile. */
  private final int[] firsts;

  private final int[] firstTiles;

  /** Takes the cells of each block, and those along an aggregate's edge. */
  AggregateGrid(List<Box> blocks, int width) {
    this.blocks = blocks;
    this.width = width;
    boxes = blocks.stream().map(this::covering).toArray(Box[]::new);
    tilings = Arrays.stream(boxes).map(AggregateGrid::tiling).toArray(Box[]::new);
    firsts = new int[boxes.length + 1];
    firstTiles = new int[boxes.length];
    long inTile = 0;
    for (int block = 0; block < boxes.length; block++) {
      firsts[block + 1] = Math.toIntExact(firsts[block] + boxes[block].cells());
      inTile += boxes[block].cells();
      // Small blocks share a tile.
      if (block > 0 && inTile > TILE) {
        firstTiles[block] = firstTiles[block - 1] + (int) tilings[block - 1].cells();
        inTile = boxes[block].cells();
      } else if (block > 0) {
        firstTiles[block] = firstTiles[block - 1];
      }
    }
  }

  private static Box tiling(Box aggregates) {
    int[] tiles = {1, 1, 1};
    while (aggregates.cells() > (long) TILE * tiles[0] * tiles[1] * tiles[2]) {
      int longest = 2;
      for (int axis = 1; axis >= 0; axis--) {
        if ((long) aggregates.size(axis) * tiles[longest]
            > (long) aggregates.size(longest) * tiles[axis]) {
          longest = axis;
        }
      }
      tiles[longest]++;
    }
    return Box.sized(tiles[0], tiles[1], tiles[2]);
  }

  /** The next level. */
  AggregateGrid coarser() {
    return new AggregateGrid(blocks, 2 * width);
  }

  int width() {
    return width;
  }

  /** The aggregates that hold some cells of a block, by their indices in it. */
  Box covering(Box cells) {
    Box box = cells;
    for (int axis = 0; axis < 3; axis++) {
      box = box.with(axis, cells.low(axis) / width, Math.ceilDiv(cells.high(axis), width));
    }
    return box;
  }

  /** The aggregate that has these indices in a block. */
  int at(int block, int i, int j, int k) {
    return firsts[block] + boxes[block].offsetOf(i, j, k);
  }

  /** The aggregate that holds a cell of a block. */
  int holding(int block, int i, int j, int k) {
    return at(block, i / width, j / width, k / width);
  }

  private int blockOf(int aggregate) {
    int found = Arrays.binarySearch(firsts, aggregate);
    return found >= 0 ? found : -found - 2;
  }

  private int index(int aggregate, int block, int axis) {
    int rest = aggregate - firsts[block];
    for (int before = 0; before < axis; before++) {
      rest /= boxes[block].size(before);
    }
    return rest % boxes[block].size(axis);
  }

  /** The aggregate of the {@link #coarser} level that holds one of this level. */
  int parent(int aggregate, AggregateGrid coarser) {
    int block = blockOf(aggregate);
    return coarser.at(
        block,
        index(aggregate, block, 0) / 2,
        index(aggregate, block, 1) / 2,
        index(aggregate, block, 2) / 2);
  }

  int tileOf(int aggregate) {
    int block = blockOf(aggregate);
    int tile = 0;
    for (int axis = 2; axis >= 0; axis--) {
      int count = tilings[block].size(axis);
      tile =
          tile * count
              + (int) ((long) index(aggregate, block, axis) * count / boxes[block].size(axis));
    }
    return firstTiles[block] + tile;
  }
}
