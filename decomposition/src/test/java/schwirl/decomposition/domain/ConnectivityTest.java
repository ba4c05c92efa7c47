package schwirl.decomposition.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.solver.physics.VariableLayout.DENSITY;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import schwirl.decomposition.SmallMeshes;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.partition.PartitionMode;
import schwirl.decomposition.waveform.Transmission;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.SpaceTimeFunction;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Integrator;
import schwirl.solver.time.Slot;

class ConnectivityTest {
  /**
   * Two blocks side by side that may not match, in a domain long enough that ranks skip some
   * subdomains.
   */
  private static Mesh randomMesh(Random random) {
    return SmallMeshes.mesh(
        random.nextBoolean() ? Set.of(0, 1) : Set.of(),
        SmallMeshes.block(0, 8, random.nextInt(24, 60), 0, 1, random.nextInt(2, 9)),
        SmallMeshes.block(8, 16, random.nextInt(24, 60), 0, 1, random.nextInt(2, 9)));
  }

  private static List<String> between(Connectivity connectivity, int from, int to) {
    return connectivity.routes().stream()
        .filter(
            route ->
                connectivity.groups().spec(route.donor()).rank() == from
                    && connectivity.groups().spec(route.receiver()).rank() == to)
        .map(
            route ->
                route.kind() + " " + route.donor() + " " + route.receiver() + " " + route.cells())
        .toList();
  }

  /** A message has no header, so its two ends must list the same parts in the same order. */
  @Property(seed = "1", tries = 40)
  void bothEndsOfEveryMessageAgree(@ForAll long seed) {
    Random random = new Random(seed);
    Mesh mesh = randomMesh(random);
    int ranks = random.nextInt(2, 7);
    boolean relaxing = random.nextBoolean();
    Partition partition =
        SmallMeshes.partition(
            mesh,
            relaxing ? PartitionMode.APART : PartitionMode.TOGETHER,
            random.nextInt(8, 40),
            ranks);
    LockstepGroups groups =
        relaxing
            ? LockstepGroups.relaxing(mesh, partition, false, random.nextInt(2, 6), true)
            : LockstepGroups.one(mesh, partition);
    List<Connectivity> all =
        IntStream.range(0, ranks)
            .mapToObj(rank -> Connectivity.build(mesh, groups, rank, Transmission.DIRICHLET, true))
            .toList();
    int messages = 0;
    for (int from = 0; from < ranks; from++) {
      for (int to = 0; to < ranks; to++) {
        List<String> sent = between(all.get(from), from, to);
        assertThat(between(all.get(to), from, to)).isEqualTo(sent);
        messages += from != to && !sent.isEmpty() ? 1 : 0;
      }
    }
    assertThat(messages).isGreaterThanOrEqualTo(2 * (ranks - 1));
  }

  @Property(seed = "2", tries = 20)
  void everyGhostOfAPeriodicMeshIsTheCellAtItsPlace(@ForAll long seed) {
    Random random = new Random(seed);
    Mesh mesh =
        SmallMeshes.mesh(
            Set.of(0, 1), SmallMeshes.block(0, 4, 4, 0, 5, 5), SmallMeshes.block(4, 7, 3, 0, 5, 5));
    SpaceTimeFunction label =
        (x, y, _, _) ->
            1 + Math.floorMod((int) Math.floor(x), 7) + 7 * Math.floorMod((int) Math.floor(y), 5);
    assertGhosts(mesh, random.nextInt(2, 36), label, 0, (_, _) -> true);
  }

  /** Cell centres sample a plane exactly, and quadratic interpolation must give it back. */
  @Property(seed = "3", tries = 20)
  void ghostsAcrossGridsThatDoNotMatchAreExactForAPlane(@ForAll long seed) {
    Random random = new Random(seed);
    Mesh mesh =
        SmallMeshes.mesh(
            Set.of(),
            SmallMeshes.block(0, 1, random.nextInt(4, 12), 0, 1, random.nextInt(3, 12)),
            SmallMeshes.block(1, 2, random.nextInt(4, 12), 0, 1, random.nextInt(3, 12)));
    assertGhosts(
        mesh,
        random.nextInt(2, 9),
        (x, y, _, _) -> 2 + 0.3 * x - 0.5 * y,
        1e-13,
        (x, y) -> x > 0 && x < 2 && y > 0 && y < 1);
  }

  private static void assertGhosts(
      Mesh mesh,
      int subdomains,
      SpaceTimeFunction density,
      double tolerance,
      BiPredicate<Double, Double> inGas) {
    try (Domain domain =
        SmallMeshes.domain(
            mesh,
            SmallMeshes.partition(mesh, PartitionMode.TOGETHER, subdomains, 1),
            Integrator.RK2,
            density)) {
      domain.view(0);
      for (Subdomain subdomain : domain.subdomains()) {
        Grid grid = subdomain.grid();
        for (Side side : Side.all(2)) {
          grid.owned()
              .beyond(side, 2)
              .forEach(
                  (i, j, k) -> {
                    Point at = grid.centre(i, j, k);
                    if (inGas.test(at.x(), at.y())) {
                      assertThat(subdomain.cells(Slot.CURRENT).get(DENSITY, grid.index(i, j, k)))
                          .as("at " + at)
                          .isCloseTo(density.at(at, 0), within(tolerance));
                    }
                  });
        }
      }
    }
  }
}
