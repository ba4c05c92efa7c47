package schwirl.decomposition.domain;

import java.util.List;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.halo.Transfer;
import schwirl.decomposition.mesh.InterpolatedGhosts;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.connection.FaceConnection;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.waveform.Transmission;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/**
 * How this rank's subdomains are joined to all others. It follows from the geometry, holds no
 * arrays, and never changes; {@link LocalSubdomains} gives it buffers.
 *
 * @param needs of each of this rank's subdomains, in the order of their numbers
 * @param routes those that start or end on this rank, in an order that all ranks agree on
 */
public record Connectivity(
    LockstepGroups groups, Transmission transmission, List<Needs> needs, List<Route> routes) {
  /** What one subdomain does with the numbers that reach it, in the order in which it does so. */
  public record Needs(
      int number,
      List<InterpolatedGhosts> interpolations,
      List<RobinEdge> edges,
      List<CorrectedFaces> corrections) {}

  /** The last cells on a side, behind which Robin's condition holds. */
  public record RobinEdge(Side side, Box cells) {}

  /**
   * Faces that take their neighbour's flux: at each stage, or {@code overTime} as an integral. A
   * seam between groups may be listed both ways, with the one connection: it then takes the flux of
   * an overlap at each stage, and in the end its owner's.
   *
   * @param deferred whether that integral is of one implicit step, and so is known only for the
   *     whole window
   */
  public record CorrectedFaces(FaceConnection connection, boolean overTime, boolean deferred) {}

  /** A transfer of so many cells or faces. An end is null if its subdomain is on another rank. */
  public record Route(
      Transfer.Kind kind,
      int donor,
      int receiver,
      long cells,
      @Nullable Site source,
      @Nullable Site target) {}

  /**
   * For one rank. It looks only at that rank's subdomains and those near them.
   *
   * @param conservative whether the two sides of an interface agree on its flux
   */
  public static Connectivity build(
      Mesh mesh, LockstepGroups groups, int rank, Transmission transmission, boolean conservative) {
    return new ConnectivityBuilder(mesh, groups, rank, transmission).build(conservative);
  }
}
