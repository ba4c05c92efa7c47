package schwirl.analysis.section;

import java.util.List;
import java.util.stream.IntStream;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.output.SlicePlane;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.grid.Side;

/**
 * A mesh in one plane, which is all of it in 1D and 2D. All that is taken from a section is in the
 * plane's own coordinates, so that x runs across a picture and y up it, whichever the normal is.
 */
public final class Section {
  private final Mesh mesh;
  private final SlicePlane slice;
  private final List<BlockSection> blocks;
  private final List<WallEdge> edges;

  /** In a plane of z. */
  public Section(Mesh mesh, double z) {
    this(mesh, new SlicePlane(2, z));
  }

  private Section(Mesh mesh, SlicePlane slice) {
    this.mesh = mesh;
    this.slice = slice;
    blocks =
        IntStream.range(0, mesh.geometry().blocks().size())
            .filter(b -> passesThrough(mesh.geometry().blocks().get(b).bounds()))
            .mapToObj(b -> new BlockSection(mesh, b, slice))
            .toList();
    edges =
        mesh.dimension() == 1
            ? List.of()
            : blocks.stream().flatMap(block -> block.edges().stream()).toList();
  }

  /** The one that the pictures of a case show. */
  public static Section of(Case setup) {
    return setup
        .output()
        .slice()
        .map(slice -> new Section(setup.mesh(), slice))
        .orElseGet(() -> of(setup.mesh()));
  }

  /** The plane of z through the middle of the first solid that pictures are framed on. */
  public static Section of(Mesh mesh) {
    Bounds whole = mesh.geometry().bounds();
    List<SolidExtents.Extent> solids =
        mesh.dimension() == 3 ? SolidExtents.framed(mesh) : List.of();
    // The middle of a periodic axis is often a plane of symmetry, where little shows.
    double share = mesh.geometry().periodicAxes().contains(2) ? 0.125 : 0.5;
    double z =
        solids.isEmpty()
            ? whole.from(2) + share * whole.length(2)
            : middle(mesh, solids.getFirst().bounds());
    // A plane counts to the cells above it, and the top of the domain has none.
    return new Section(mesh, z < whole.to(2) ? z : whole.middle(2));
  }

  /** A solid that rises from a plane of symmetry is half of a body, whose middle that plane is. */
  private static double middle(Mesh mesh, Bounds solid) {
    Bounds whole = mesh.geometry().bounds();
    boolean half =
        mesh.geometry().boundaries().get(Side.Z_MIN) instanceof BoundaryCondition.Slip
            && solid.from(2) <= whole.from(2)
            && solid.to(2) < whole.to(2);
    return half ? whole.from(2) : solid.middle(2);
  }

  public Mesh mesh() {
    return mesh;
  }

  public SlicePlane slice() {
    return slice;
  }

  /** The place of the plane along its normal. */
  public double z() {
    return slice.at();
  }

  /** Where a 3D flow is cut; empty for another. */
  public String plane() {
    return mesh.dimension() == 3
        ? "in the plane %s = %s".formatted(slice.name(2), MessageFormats.number(z(), 4))
        : "";
  }

  /** Takes a box in space. */
  public boolean passesThrough(Bounds box) {
    return mesh.dimension() < 3 || slice.passesThrough(box);
  }

  /** The part of the plane that lies under a box, which is in the plane's coordinates. */
  public Bounds under(Bounds box) {
    return new Bounds(box.low().with(2, z()), box.high().with(2, z()));
  }

  /** The rectangle around the mesh. */
  public Bounds whole() {
    return under(slice.local(mesh.geometry().bounds()));
  }

  /** The walls of bodies, of boxes and of the domain. */
  public List<WallEdge> edges() {
    return edges;
  }

  List<BlockSection> blocks() {
    return blocks;
  }
}
