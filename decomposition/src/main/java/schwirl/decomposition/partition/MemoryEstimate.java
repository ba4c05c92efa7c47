package schwirl.decomposition.partition;

import java.util.Arrays;
import java.util.stream.IntStream;
import schwirl.decomposition.mesh.cut.CutMesh;
import schwirl.solver.Scheme;
import schwirl.solver.grid.Box;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.simd.Lanes;

/**
 * The memory that a run needs, estimated without allocating it.
 *
 * @param spares the copies of the state that the coupling keeps
 * @param implicitSpares the further copies in an implicit region
 * @param overlap the cells beyond each interface, ghosts included
 */
public record MemoryEstimate(
    int dimension, Scheme scheme, int spares, int implicitSpares, int overlap) {
  /** The program itself, and its buffers for fields and pictures. */
  private static final double BASE = 56 << 20;

  /** The tables and small objects of a subdomain. */
  private static final double FOR_EACH_SUBDOMAIN = 16 << 10;

  /** The numbers that a sweep keeps for each cell of a row; in 3D, of a plane. */
  private static final int SWEPT = 58;

  /** The geometry of a volume of the band, which every rank keeps for the whole mesh. */
  private static final double FOR_EACH_IN_BAND = 5 << 10;

  /** Its stencils and weights, which only its owner keeps. */
  private static final double FOR_EACH_OWNED_2D = 2 << 10;

  private static final double FOR_EACH_OWNED_3D = 5 << 10;

  /** The bytes for so many cells if there were no ghosts: a bound that needs no partition. */
  public double atLeast(double cells) {
    // One more copy of the state is a margin for what outputs gather, such as the stream function.
    return BASE
        + cells
            * Double.BYTES
            * VariableLayout.of(dimension).count()
            * (scheme.time().slots() + spares + 1);
  }

  /** The bytes of the rank that needs most. */
  public double ofLargestRank(Partition partition) {
    CutMesh cuts = partition.effort().mesh().cuts();
    long[] bands =
        partition.boxes().stream().mapToLong(box -> cuts.bandCells(box).size()).toArray();
    double everywhere = BASE + FOR_EACH_IN_BAND * (double) Arrays.stream(bands).sum();
    double owned = dimension > 2 ? FOR_EACH_OWNED_3D : FOR_EACH_OWNED_2D;
    return IntStream.range(0, partition.ranks())
        .mapToDouble(
            rank ->
                everywhere
                    + partition.heldBy(rank).stream()
                        .mapToDouble(s -> of(partition, s) + owned * (double) bands[s])
                        .sum())
        .max()
        .orElseThrow();
  }

  private double of(Partition partition, int subdomain) {
    Box cells = partition.boxes().get(subdomain).cells();
    return partition.isImplicit(subdomain)
        ? new MemoryEstimate(
                dimension,
                scheme,
                spares + implicitSpares,
                0,
                scheme.ghostWidth() + partition.implicitRegion().overlap())
            .of(cells)
        : of(cells);
  }

  private double of(Box cells) {
    int ghosts = 2 * (overlap > scheme.ghostWidth() ? overlap + 2 * scheme.ghostWidth() : overlap);
    double row = Lanes.padded(cells.size(0) + ghosts);
    double plane = row * (dimension > 1 ? cells.size(1) + ghosts : 1);
    double stored = plane * (dimension > 2 ? cells.size(2) + ghosts : 1);
    return atLeast(stored)
        - BASE
        + FOR_EACH_SUBDOMAIN
        + Double.BYTES
            * (scheme.ghostWidth() > 2 ? SWEPT + 24 : SWEPT)
            * (dimension > 2 ? plane : 2 * row);
  }
}
