package schwirl.decomposition.diagnostics.surface;

import static schwirl.solver.physics.VariableLayout.DENSITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.domain.GlobalSums;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.connection.FaceConnection;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.cut.CutCells;
import schwirl.solver.cut.flux.BandFluxes;
import schwirl.solver.cut.stencil.CutGrid;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;
import schwirl.solver.grid.Spacing;
import schwirl.solver.simd.ExactSum;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.Slot;

/**
 * The mass that crosses a plane in a unit of time, towards higher coordinates. On a grid line it is
 * the scheme's own flux, and between two it is interpolated from theirs, so it is conserved as
 * those are.
 */
public final class PlaneFlow {
  /** One layer of faces of a subdomain, each counted by its area within some windows. */
  private record Faces(int subdomain, Side side, Box cells, List<Window> windows) {}

  /** A part of the plane, whose weight may be negative to take it out of a larger one. */
  private record Window(Bounds extent, double weight) {}

  private final FlowPlane plane;
  private final Mesh mesh;
  private final Bounds whole;
  private final int axis;
  private final boolean steady;
  private final List<Faces> layers = new ArrayList<>();

  /** Takes whether the run is a steady one, as its fluxes near a body differ a little. */
  public PlaneFlow(Domain domain, FlowPlane plane, boolean steady) {
    this.steady = steady;
    this.plane = plane;
    mesh = domain.mesh();
    whole = mesh.geometry().bounds();
    axis = plane.axis();
    for (int s = 0; s < domain.subdomains().size(); s++) {
      if (plane.meets(mesh, domain.box(s))) {
        findFaces(s, domain.subdomains().get(s));
      }
    }
  }

  /** The same as {@link #through}, for planes that are measured once. */
  public static Map<String, Double> byName(List<FlowPlane> planes, FlowView flow, boolean steady) {
    Map<String, Double> named = new LinkedHashMap<>();
    if (!planes.isEmpty()) {
      List<Double> flows =
          through(
              planes.stream().map(plane -> new PlaneFlow(flow.domain(), plane, steady)).toList(),
              flow);
      planes.forEach(plane -> named.put(plane.name(), flows.get(named.size())));
    }
    return named;
  }

  /** Through each plane. Collective; whole on the root alone. */
  public static List<Double> through(List<PlaneFlow> planes, FlowView flow) {
    double[] sums =
        GlobalSums.over(
            flow.domain(),
            planes.size(),
            (s, into) -> {
              for (int n = 0; n < into.length; n++) {
                for (Faces faces : planes.get(n).layers) {
                  if (faces.subdomain == s) {
                    planes.get(n).add(flow, faces, into[n]);
                  }
                }
              }
            });
    return Arrays.stream(sums).boxed().toList();
  }

  /**
   * A face on the plane is counted by the cell above it. It is counted by the cell below if there
   * is none above, or if that is the coarser of two grids, which takes the finer one's flux.
   */
  private void findFaces(int s, Subdomain subdomain) {
    Spacing along = subdomain.grid().along(axis);
    int cell = along.cellAt(plane.position());
    int line = plane.liesOn(along.face(cell + 1), whole) ? cell + 1 : cell;
    Side low = Side.of(axis, -1);
    Side high = Side.of(axis, 1);
    if (!plane.liesOn(along.face(line), whole)) {
      double share = (plane.position() - along.face(cell)) / along.width(cell);
      Box cells = layer(subdomain, cell);
      layers.add(new Faces(s, low, cells, List.of(new Window(plane.extent(), 1 - share))));
      layers.add(new Faces(s, high, cells, List.of(new Window(plane.extent(), share))));
    } else if (line < along.cells()) {
      List<Window> windows = new ArrayList<>(List.of(new Window(plane.extent(), 1)));
      windows.addAll(finerBelow(-1));
      layers.add(new Faces(s, low, layer(subdomain, line), windows));
    } else {
      Box cells = layer(subdomain, line - 1);
      boolean last = plane.liesOn(whole.to(axis), whole);
      layers.add(
          new Faces(
              s,
              high,
              cells,
              last ? List.of(new Window(plane.extent(), 1)) : lastFaces(subdomain)));
    }
  }

  /** The parts of the plane that a subdomain which ends on it counts. */
  private List<Window> lastFaces(Subdomain subdomain) {
    List<Window> windows = new ArrayList<>(finerBelow(1));
    for (BoundaryFaces surface : subdomain.surfaces()) {
      if (surface.side() == Side.of(axis, 1)) {
        windows.add(
            new Window(bounds(subdomain.grid(), surface.cells()).intersection(plane.extent()), 1));
      }
    }
    return windows;
  }

  /** The parts of the plane on which a finer grid below meets a coarser one above. */
  private List<Window> finerBelow(double weight) {
    List<Window> windows = new ArrayList<>();
    for (FaceConnection seam : mesh.seams()) {
      FaceConnection coarser = seam.fromCoarser();
      Bounds above = mesh.bounds(coarser.own());
      Bounds below = mesh.bounds(coarser.other());
      if (coarser.side() == Side.of(axis, -1)
          && plane.liesOn(above.from(axis), whole)
          && plane.liesOn(below.to(axis), whole)) {
        windows.add(new Window(above.intersection(below).intersection(plane.extent()), weight));
      }
    }
    return windows;
  }

  /** The cells at one place along the axis that the plane's limits reach. */
  private Box layer(Subdomain subdomain, int cell) {
    Box cells = subdomain.grid().owned().with(axis, cell, cell + 1);
    for (int other = 0; other < mesh.dimension(); other++) {
      if (other != axis) {
        Spacing along = subdomain.grid().along(other);
        cells =
            cells.with(
                other,
                along.cellAt(plane.extent().from(other)),
                along.cellAt(plane.extent().to(other)) + 1);
      }
    }
    return cells;
  }

  private static Bounds bounds(Grid grid, Box cells) {
    return new Bounds(
        Point.of(axis -> grid.along(axis).face(cells.low(axis))),
        Point.of(axis -> grid.along(axis).face(cells.high(axis))));
  }

  private void add(FlowView flow, Faces faces, ExactSum sum) {
    if (faces.windows.isEmpty()) {
      return;
    }
    Subdomain subdomain = flow.domain().subdomains().get(faces.subdomain);
    Grid grid = subdomain.grid();
    subdomain.faceFluxes(
        faces.side,
        faces.cells,
        flow.time(),
        (i, j, k, flux) ->
            sum.add(
                flux[DENSITY]
                    * grid.geometry().area(i, j, k, axis)
                    * weight(faces, bounds(grid, Box.cell(i, j, k)))));
    CutCells cuts = subdomain.cutCells();
    if (cuts != null && cuts.reaches(faces.cells)) {
      // The sweep has computed the band's fluxes as an explicit step takes them.
      if (steady || subdomain.timeScheme() instanceof Bdf2) {
        cuts.computeFluxesForRhs(subdomain.cells(Slot.CURRENT).raw(), flow.time());
      }
      cuts.forEachFace(
          faces.side,
          faces.cells,
          (piece, face, flux) ->
              sum.add(flux[DENSITY] * face.area() * weight(faces, opening(grid, piece, face))));
    }
  }

  /**
   * The rectangle with the area and the centroid of a cut cell's face, which in 2D is that face.
   */
  private Bounds opening(Grid grid, CutGrid.Piece piece, BandFluxes.Term face) {
    Bounds cell = bounds(grid, Box.cell(piece.i(), piece.j(), piece.k()));
    Point centroid = piece.cell().centroid().plus(face.offset());
    double open = face.area() / grid.geometry().area(piece.i(), piece.j(), piece.k(), axis);
    // The centroid leaves it no more room than this. What is then too large shrinks evenly.
    Point room =
        Point.of(
            a -> 2 * Math.min(centroid.along(a) - cell.from(a), cell.to(a) - centroid.along(a)));
    double roomShare = 1;
    for (int other = 0; other < mesh.dimension(); other++) {
      roomShare *= other == axis ? 1 : room.along(other) / cell.length(other);
    }
    double excess = Math.min(1, open / roomShare);
    Point half = room.times(0.5 * (mesh.dimension() == 3 ? Math.sqrt(excess) : excess));
    return new Bounds(centroid.minus(half), centroid.plus(half));
  }

  /** The sum of the windows' weights, each times the share of a face that lies in it. */
  private double weight(Faces faces, Bounds face) {
    double sum = 0;
    for (Window window : faces.windows) {
      double weight = window.weight;
      Bounds common = face.intersection(window.extent);
      for (int other = 0; other < mesh.dimension(); other++) {
        if (other != axis && common.length(other) != face.length(other)) {
          weight *= common.length(other) > 0 ? common.length(other) / face.length(other) : 0;
        }
      }
      sum += weight;
    }
    return sum;
  }
}
