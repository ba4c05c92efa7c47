package schwirl.analysis.section;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import schwirl.decomposition.cut.CutCell;
import schwirl.decomposition.geometry.AxisGrid;
import schwirl.decomposition.geometry.Block;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.cut.CutMesh;
import schwirl.io.casefile.output.SlicePlane;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;

/** The layer of a block's cells that the plane of a section passes through. */
final class BlockSection {
  /** A plane on a grid line is moved up by this share of a cell, so that it crosses the facets. */
  private static final double CLEARANCE = 1e-5;

  private final int number;
  private final SlicePlane slice;
  private final int layer;
  private final double[][] lines;
  private final CutMesh cuts;
  private final List<Box> regions = new ArrayList<>();
  private final List<BoundaryFaces> faces = new ArrayList<>();
  private final List<CutSection> cutCells = new ArrayList<>();

  /** The plane must pass through the block. */
  BlockSection(Mesh mesh, int number, SlicePlane slice) {
    this.number = number;
    this.slice = slice;
    Block block = mesh.geometry().blocks().get(number);
    lines = new double[][] {lines(block, slice.axis(0)), lines(block, slice.axis(1))};
    cuts = mesh.cuts();
    double z = slice.at();
    double plane = z;
    double thickness = 1;
    if (mesh.dimension() == 3) {
      AxisGrid depth = block.along(slice.normal());
      layer = depth.cellAt(z);
      thickness = depth.width(layer);
      double clearance = CLEARANCE * thickness;
      plane = Math.clamp(z, depth.face(layer) + clearance, depth.face(layer + 1) - clearance);
    } else {
      layer = 0;
    }
    for (BlockBox region : mesh.regions()) {
      Box part = region.cells().intersection(region.cells().with(slice.normal(), layer, layer + 1));
      if (region.block() == number && !part.isEmpty()) {
        regions.add(slice.local(part));
        mesh.surfaces(new BlockBox(number, part)).stream()
            .filter(surface -> surface.side().axis() != slice.normal())
            .map(this::local)
            .forEach(faces::add);
      }
    }
    for (CutCell cell : cuts.isEmpty() ? List.<CutCell>of() : cuts.block(number).cutCells()) {
      Box place = slice.local(Box.cell(cell.i(), cell.j(), cell.k()));
      int i = place.x0();
      int j = place.y0();
      if (place.z0() == layer && holds(i, j)) {
        Point widths = new Point(width(0, i), width(1, j), thickness);
        Point middle =
            new Point(
                block.along(slice.axis(0)).centre(i), block.along(slice.axis(1)).centre(j), plane);
        cutCells.add(new CutSection(cell, slice, mesh.dimension(), middle, widths));
      }
    }
  }

  private BoundaryFaces local(BoundaryFaces surface) {
    return new BoundaryFaces(
        slice.local(surface.side()),
        slice.local(surface.cells()),
        surface.condition(),
        surface.solid());
  }

  /** A 1D block is one cell high. */
  private static double[] lines(Block block, int axis) {
    return axis < block.axisGrids().size()
        ? IntStream.rangeClosed(0, block.along(axis).cells())
            .mapToDouble(block.along(axis)::face)
            .toArray()
        : new double[] {-1, 1};
  }

  int number() {
    return number;
  }

  int layer() {
    return layer;
  }

  /** The grid lines along x or y. */
  double[] lines(int axis) {
    return lines[axis];
  }

  /** The parts of the layer that belong to the mesh. */
  List<Box> regions() {
    return regions;
  }

  boolean holds(int i, int j) {
    return regions.stream().anyMatch(region -> region.contains(i, j, layer));
  }

  /** The runs of covered cells in a region. */
  List<Box> covered(Box region) {
    return cuts.covered(new BlockBox(number, slice.spatial(region))).stream()
        .map(slice::local)
        .toList();
  }

  List<CutSection> cutCells() {
    return cutCells;
  }

  /** The faces of boxes and of the domain's boundary. */
  List<BoundaryFaces> faces() {
    return faces;
  }

  private double width(int axis, int cell) {
    return lines[axis][cell + 1] - lines[axis][cell];
  }

  /** Those of bodies, and those of the faces that no gas crosses. */
  List<WallEdge> edges() {
    List<WallEdge> edges = new ArrayList<>();
    Map<Box, CutSection> byPlace = new HashMap<>();
    for (CutSection cut : cutCells) {
      edges.addAll(cut.edges());
      byPlace.put(Box.cell(cut.i(), cut.j(), layer), cut);
    }
    for (BoundaryFaces surface : faces) {
      if (surface.condition().sealed() || surface.solid() != BoundaryFaces.NO_SOLID) {
        surface
            .cells()
            .forEach(
                (i, j, k) -> {
                  WallEdge face = face(i, j, surface);
                  CutSection cut = byPlace.get(Box.cell(i, j, k));
                  edges.addAll(cut == null ? List.of(face) : cut.wetted(face));
                });
      }
    }
    return edges;
  }

  private WallEdge face(int i, int j, BoundaryFaces surface) {
    Side side = surface.side();
    double at = lines[side.axis()][Box.cell(i, j, 0).face(side)];
    Point low = new Point(lines[0][i], lines[1][j], 0).with(side.axis(), at);
    Point high = new Point(lines[0][i + 1], lines[1][j + 1], 0).with(side.axis(), at);
    boolean forward = (side.sign() > 0) == (side.axis() == 0);
    return new WallEdge(
        forward ? low : high,
        forward ? high : low,
        surface.solid(),
        null,
        Math.min(width(0, i), width(1, j)));
  }
}
