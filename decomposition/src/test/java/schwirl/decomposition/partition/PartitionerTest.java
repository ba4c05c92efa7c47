package schwirl.decomposition.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.decomposition.geometry.AxisGrid;
import schwirl.decomposition.geometry.Block;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.geometry.Geometry;
import schwirl.decomposition.geometry.GeometryException;
import schwirl.decomposition.geometry.Segment;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;

class PartitionerTest {
  private final List<String> notices = new ArrayList<>();

  /** A block of unit cells. */
  private static Mesh mesh(List<Solid> solids, int... cells) throws GeometryException {
    List<AxisGrid> axisGrids =
        Arrays.stream(cells)
            .mapToObj(count -> new AxisGrid(List.of(new Segment(0, count, count, 1))))
            .toList();
    Map<Side, BoundaryCondition> walls =
        Side.all(cells.length).stream()
            .collect(Collectors.toMap(side -> side, _ -> new BoundaryCondition.Slip()));
    return new Mesh(
        new Geometry(List.of(new Block("b", axisGrids)), solids, walls, Set.of(), List.of()), 2);
  }

  private static Solid solid(Box box) {
    return new Solid(
        "s", new Bounds(Point.of(box::low), Point.of(box::high)), new BoundaryCondition.Slip());
  }

  @Property(seed = "7", tries = 200)
  void anyCountTilesTheGasExactly(@ForAll long seed) throws GeometryException {
    Random random = new Random(seed);
    int[] cells = random.ints(3, 4, 9).toArray();
    Box hole =
        Box.sized(random.nextInt(1, 3), random.nextInt(1, 3), random.nextInt(1, 3))
            .placedAt(Box.cell(random.nextInt(3), random.nextInt(3), random.nextInt(3)));
    Mesh mesh = mesh(List.of(solid(hole)), cells);
    int asked = random.nextInt(1, (int) mesh.cells() + 1);
    int ranks = random.nextInt(1, asked + 1);
    Partition partition =
        new Partitioner(mesh, PartitionMode.TOGETHER, notices::add)
            .cut(new PartitionRequest.Count(asked), ranks, 1);

    List<Box> owned = new ArrayList<>();
    partition
        .boxes()
        .forEach(blockBox -> blockBox.cells().forEach((i, j, k) -> owned.add(Box.cell(i, j, k))));
    Set<Box> gas = new HashSet<>();
    Box.sized(cells[0], cells[1], cells[2]).forEach((i, j, k) -> gas.add(Box.cell(i, j, k)));
    hole.forEach((i, j, k) -> gas.remove(Box.cell(i, j, k)));
    assertThat(owned).hasSameSizeAs(gas);
    assertThat(new HashSet<>(owned)).isEqualTo(gas);
    assertThat(partition.boxes())
        .hasSize(Math.max(asked, mesh.regions().size()))
        .noneMatch(blockBox -> blockBox.cells().isEmpty());
    assertThat(IntStream.range(0, ranks)).noneMatch(rank -> partition.heldBy(rank).isEmpty());
  }

  @Test
  void tooFewForTheGeometryAreRaisedWithANotice() throws GeometryException {
    Mesh ring = mesh(List.of(solid(new Box(4, 6, 4, 6, -1, 1))), 10, 10);
    assertThat(
            new Partitioner(ring, PartitionMode.TOGETHER, notices::add)
                .cut(new PartitionRequest.Count(1), 1, 1)
                .boxes())
        .hasSize(4);
    assertThat(notices).singleElement().asString().contains("from 1 to 4");
  }

  @Test
  void aSquareCountOfASquareGivesSquares() throws GeometryException {
    assertThat(
            new Partitioner(mesh(List.of(), 120, 120), PartitionMode.TOGETHER, notices::add)
                .cut(new PartitionRequest.Count(16), 1, 1)
                .boxes())
        .allMatch(blockBox -> blockBox.cells().size(0) == 30 && blockBox.cells().size(1) == 30);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 7, 12, 64})
  void theAutomaticCutLoadsRanksEvenly(int ranks) throws GeometryException {
    Mesh mesh = mesh(List.of(solid(new Box(200, 300, 450, 550, -1, 1))), 1500, 1000);
    Partition partition =
        new Partitioner(mesh, PartitionMode.TOGETHER, notices::add)
            .cut(new PartitionRequest.Auto(), ranks, 1);
    assertThat(
            IntStream.range(0, ranks)
                .mapToLong(
                    rank ->
                        Arrays.stream(
                                partition.heldBy(rank).stream()
                                    .mapToLong(s -> partition.boxes().get(s).cells().cells())
                                    .toArray())
                            .sum())
                .max()
                .orElseThrow())
        .isLessThan((long) (1.15 * 1_490_000 / ranks));
  }

  @Test
  void aMeshFarBeyondMemoryIsCutWithoutTouchingItsCells() throws GeometryException {
    Partition partition =
        new Partitioner(mesh(List.of(), 4000, 4000, 4000), PartitionMode.TOGETHER, notices::add)
            .cut(new PartitionRequest.Auto(), 1024, 1);
    assertThat(partition.boxes().stream().mapToLong(blockBox -> blockBox.cells().cells()).sum())
        .isEqualTo(64_000_000_000L);
  }

  @Test
  void anEarlierCutIsKeptUnlessWorkersWouldBeIdle() throws GeometryException {
    Partitioner partitioner =
        new Partitioner(mesh(List.of(), 100, 100), PartitionMode.TOGETHER, notices::add);
    List<BlockBox> three = partitioner.cut(new PartitionRequest.Auto(), 3, 1).boxes();
    assertThat(partitioner.keep(three, new PartitionRequest.Auto(), 2, 1).boxes()).isEqualTo(three);
    assertThat(partitioner.keep(three, new PartitionRequest.Auto(), 2, 2).boxes())
        .hasSizeGreaterThanOrEqualTo(4);
  }

  @Test
  void shortRowsWeighMoreThanTheirCells() throws GeometryException {
    List<BlockBox> strips =
        IntStream.of(0, 8, 16, 24, 32)
            .mapToObj(x -> new BlockBox(0, new Box(x, x < 32 ? x + 8 : 64, 0, 64, 0, 1)))
            .toList();
    Partition partition =
        new Partitioner(mesh(List.of(), 64, 64), PartitionMode.TOGETHER, notices::add)
            .keep(strips, new PartitionRequest.Count(5), 2, 1);
    assertThat(partition.heldBy(0)).containsExactly(0, 1, 2);
  }

  @Test
  void measuredCostsMoveSubdomainsAndCutNone() throws GeometryException {
    Partition even =
        new Partitioner(mesh(List.of(), 80), PartitionMode.TOGETHER, notices::add)
            .cut(new PartitionRequest.Count(8), 2, 1);
    Partition placed = even.placedBy(List.of(3.0, 3.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0));
    assertThat(even.heldBy(0)).hasSize(4);
    assertThat(placed.heldBy(0)).containsExactly(0, 1);
    assertThat(placed.imbalance()).isCloseTo(0, within(1e-5));
    assertThat(placed.boxes()).isEqualTo(even.boxes());
  }
}
