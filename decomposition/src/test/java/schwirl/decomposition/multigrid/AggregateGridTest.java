package schwirl.decomposition.multigrid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import schwirl.solver.grid.Box;

class AggregateGridTest {
  @Property(seed = "1", tries = 20)
  void levelsNestAndTilesAreNeitherHugeNorMany(@ForAll long seed) {
    Random random = new Random(seed);
    List<Box> blocks =
        Stream.generate(
                () ->
                    Box.sized(random.nextInt(1, 300), random.nextInt(1, 200), random.nextInt(1, 4)))
            .limit(random.nextInt(1, 5))
            .toList();
    AggregateGrid grid = new AggregateGrid(blocks, random.nextInt(2, 5));
    AggregateGrid coarser = grid.coarser();
    Map<Integer, Set<Integer>> tiles = new HashMap<>();
    long[] strays = {0};
    long aggregates = 0;
    for (int b = 0; b < blocks.size(); b++) {
      int block = b;
      aggregates += grid.covering(blocks.get(block)).cells();
      blocks
          .get(block)
          .forEach(
              (i, j, k) -> {
                int aggregate = grid.holding(block, i, j, k);
                strays[0] +=
                    grid.parent(aggregate, coarser) == coarser.holding(block, i, j, k) ? 0 : 1;
                tiles.computeIfAbsent(grid.tileOf(aggregate), _ -> new HashSet<>()).add(aggregate);
              });
    }
    assertThat(strays[0]).isZero();
    assertThat(tiles.values().stream().mapToLong(Set::size).sum()).isEqualTo(aggregates);
    assertThat(tiles.values()).allMatch(tile -> tile.size() < 1.1 * AggregateGrid.TILE);
    assertThat(tiles.size()).isLessThanOrEqualTo((int) (1 + 2 * aggregates / AggregateGrid.TILE));
  }
}
