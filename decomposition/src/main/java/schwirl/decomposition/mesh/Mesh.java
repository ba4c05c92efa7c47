package schwirl.decomposition.mesh;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import schwirl.solver.Scheme;
import schwirl.solver.Subdomain;
import schwirl.solver.boundary.Corner;
import schwirl.solver.boundary.Surface;
import schwirl.solver.gas.Physics;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;
import schwirl.solver.grid.Spacing;

/** A geometry that has been checked and joined, ready to be cut into subdomains. */
public final class Mesh {
  private final Geometry geometry;
  private final int ghostWidth;
  private final Surfaces surfaces;
  private final List<Region> regions;
  private final Map<Zone, Region> homes = new LinkedHashMap<>();

  public Mesh(Geometry geometry, int ghostWidth) throws GeometryException {
    this.geometry = geometry;
    this.ghostWidth = ghostWidth;
    List<Zone> zones = Zoning.of(geometry);
    surfaces = new Surfaces(geometry);
    surfaces.check(zones);
    regions = Region.merge(geometry, zones, ghostWidth);
    regions.forEach(region -> region.zones().forEach(zone -> homes.put(zone, region)));
  }

  public Geometry geometry() {
    return geometry;
  }

  public int dimension() {
    return geometry.dimension();
  }

  public int ghostWidth() {
    return ghostWidth;
  }

  public Block block(Piece piece) {
    return geometry.blocks().get(piece.block());
  }

  /** The rectangles that tile the gas. Every subdomain lies within one of them. */
  public List<Piece> regions() {
    return regions.stream().map(Region::piece).toList();
  }

  public long cells() {
    return regions.stream().mapToLong(region -> region.piece().cells().cells()).sum();
  }

  public Bounds bounds(Piece piece) {
    return block(piece).bounds(piece.cells());
  }

  /** The cell of gas that holds a point, which may lie on its surface. */
  public Optional<Piece> cellAt(Point point) {
    return regions.stream()
        .map(Region::piece)
        .flatMap(region -> cellAt(region, point).stream())
        .reduce((_, later) -> later);
  }

  private Optional<Piece> cellAt(Piece region, Point point) {
    Box cell = region.cells();
    for (int axis = 0; axis < dimension(); axis++) {
      Ruler ruler = block(region).along(axis);
      int index = Math.clamp(ruler.cellAt(point.along(axis)), cell.low(axis), cell.high(axis) - 1);
      if (Math.abs(point.along(axis) - ruler.centre(index)) > 0.500001 * ruler.width(index)) {
        return Optional.empty();
      }
      cell = cell.with(axis, index, index + 1);
    }
    return Optional.of(new Piece(region.block(), cell));
  }

  /** Whether a piece lies within one region, as a subdomain must. */
  public boolean admits(Piece piece) {
    return regions.stream().anyMatch(region -> holds(region, piece));
  }

  private static boolean holds(Region region, Piece piece) {
    return region.piece().block() == piece.block()
        && region.piece().cells().intersection(piece.cells()).equals(piece.cells());
  }

  /** The region that holds a piece. */
  public Piece regionAround(Piece piece) {
    return regionOf(piece).piece();
  }

  private Region regionOf(Piece piece) {
    return regions.stream().filter(region -> holds(region, piece)).findFirst().orElseThrow();
  }

  /** The boundary faces of a piece, in its block's indices. */
  public List<Surface> surfaces(Piece piece) {
    List<Surface> found = new ArrayList<>();
    for (Spot spot : regionOf(piece).spots(piece.cells())) {
      for (Side side : Side.all(dimension())) {
        if (spot.next(side) == null && !spot.atSeam(side)) {
          found.addAll(surfaces.on(spot.layer(side), side));
        }
      }
    }
    return found;
  }

  public Ghosts ghosts(Piece piece) {
    return new Ghosts(
        surfaces,
        dimension(),
        ghostWidth,
        piece.cells(),
        regionOf(piece).spots(piece.cells()),
        zone -> requireNonNull(homes.get(zone)));
  }

  /** Each pair of zones that touch and do not match, once. */
  public List<Joint> seams() {
    List<Joint> seams = new ArrayList<>();
    for (Zone zone : homes.keySet()) {
      for (int axis = 0; axis < dimension(); axis++) {
        Side side = Side.of(axis, 1);
        zone.seam(side).forEach(beyond -> seams.add(zone.seamWith(side, beyond)));
      }
    }
    return seams;
  }

  /** The joints on one side of a piece at which the grid lines meet. */
  public List<Joint> matchingJoints(Piece piece, Side side) {
    List<Joint> joints = new ArrayList<>();
    for (Spot spot : regionOf(piece).spots(piece.cells().layers(side, 1))) {
      Spot beyond = spot.next(side);
      if (beyond != null) {
        joints.add(spot.jointWith(side, beyond));
      }
    }
    return joints;
  }

  /**
   * The sum over the axes of one over a piece's smallest width, to which its steps are in
   * proportion.
   */
  public double fineness(Piece piece) {
    return IntStream.range(0, dimension())
        .mapToDouble(
            axis ->
                1
                    / block(piece)
                        .along(axis)
                        .smallestWidth(piece.cells().low(axis), piece.cells().high(axis)))
        .sum();
  }

  /** Allocates the subdomain that owns a piece. */
  public Subdomain subdomain(Piece piece, Physics physics, Scheme scheme) {
    Region region = regionOf(piece);
    Box cells = piece.cells();
    List<Spacing> axes =
        IntStream.range(0, dimension()).mapToObj(axis -> spacing(region, piece, axis)).toList();
    List<Surface> own =
        surfaces(piece).stream()
            .map(s -> new Surface(s.side(), s.cells().relativeTo(cells), s.condition(), s.solid()))
            .toList();
    List<Corner> corners =
        physics.gas().viscous() || scheme.mendsShocks()
            ? Corners.of(surfaces, dimension(), cells, region.spots(cells))
            : List.of();
    return new Subdomain(
        new Grid(axes),
        physics,
        scheme,
        own,
        ghostWidth > 2 ? ghosts(piece).distantWalls() : List.of(),
        corners,
        GhostImages.of(
            geometry,
            surfaces,
            physics.forcing().hydrostatics().axes(),
            ghostWidth,
            cells,
            region.spots(cells)));
  }

  private Spacing spacing(Region region, Piece piece, int axis) {
    Ruler ruler = block(piece).along(axis);
    int low = piece.cells().low(axis);
    int high = piece.cells().high(axis);
    return new Spacing(
        IntStream.rangeClosed(low, high).mapToDouble(ruler::face).toArray(),
        IntStream.range(low - ghostWidth, high + ghostWidth)
            .mapToDouble(cell -> region.width(ruler, axis, cell))
            .toArray());
  }
}
