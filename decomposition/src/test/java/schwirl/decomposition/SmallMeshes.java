package schwirl.decomposition;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.geometry.AxisGrid;
import schwirl.decomposition.geometry.Block;
import schwirl.decomposition.geometry.Geometry;
import schwirl.decomposition.geometry.GeometryException;
import schwirl.decomposition.geometry.Segment;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.SerialTransport;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.partition.PartitionMode;
import schwirl.decomposition.partition.PartitionRequest;
import schwirl.decomposition.partition.Partitioner;
import schwirl.solver.Scheme;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.flux.FluxScheme;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.Forcing;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.Physics;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.physics.SpaceTimeFunction;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.reconstruction.Limiter;
import schwirl.solver.reconstruction.ReconstructionScheme;
import schwirl.solver.time.Integrator;

/** Meshes and domains for tests, built with no case file. */
public final class SmallMeshes {
  private SmallMeshes() {}

  /** A block of 2D cells. */
  public static Block block(double x0, double x1, int nx, double y0, double y1, int ny) {
    return new Block(
        "block",
        List.of(
            new AxisGrid(List.of(new Segment(x0, x1, nx, 1))),
            new AxisGrid(List.of(new Segment(y0, y1, ny, 1)))));
  }

  /** Blocks with slip walls around them, but for the periodic axes. */
  public static Mesh mesh(Set<Integer> periodic, Block... blocks) {
    Map<Side, BoundaryCondition> walls =
        Side.all(2).stream()
            .filter(side -> !periodic.contains(side.axis()))
            .collect(Collectors.toMap(side -> side, _ -> new BoundaryCondition.Slip()));
    try {
      return new Mesh(new Geometry(List.of(blocks), List.of(), walls, periodic, List.of()), 2);
    } catch (GeometryException e) {
      throw new IllegalArgumentException(e);
    }
  }

  public static Partition partition(Mesh mesh, PartitionMode mode, int subdomains, int ranks) {
    return new Partitioner(mesh, mode, _ -> {})
        .cut(new PartitionRequest.Count(subdomains), ranks, 1);
  }

  /**
   * An inviscid gas on one rank, at a pressure of 1 and a velocity of (0.3, 0.2), with no limiter.
   */
  public static Domain domain(
      Mesh mesh, Partition partition, Integrator integrator, SpaceTimeFunction density) {
    Domain domain =
        new Domain(
            mesh,
            new Physics(new Gas(1.4, 1, 0, 0.72, null, VariableLayout.of(2)), Forcing.NONE),
            new Scheme(
                FluxScheme.HLLC, ReconstructionScheme.MUSCL, Limiter.NONE, integrator, false),
            partition,
            new Communicator(new SerialTransport()),
            true);
    domain.initialise(
        new PrescribedState(
            density,
            List.of(SpaceTimeFunction.constant(0.3), SpaceTimeFunction.constant(0.2)),
            SpaceTimeFunction.constant(1)));
    domain.inverseDtAt(0);
    return domain;
  }
}
