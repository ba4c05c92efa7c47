package schwirl.analysis.section;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.cut.CutCell;
import schwirl.decomposition.cut.Opening;
import schwirl.decomposition.cut.WallPiece;
import schwirl.io.casefile.output.SlicePlane;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;

/** A cut cell in the plane of a section: its walls there, and which piece of gas holds a point. */
final class CutSection {
  /** What {@link #pieceAt} gives inside a body. */
  static final int SOLID = -1;

  /** Lengths that differ by less than this share of a cell are equal. */
  private static final double ROUNDING = 1e-7;

  /** A share of a cell that is too small to see, but is clear of rounding. */
  private static final double INSET = 1e-4;

  private final CutCell cell;
  private final SlicePlane slice;
  private final Box place;
  private final Point middle;
  private final double size;
  private final double fraction;
  private final List<WallEdge> edges = new ArrayList<>();
  private final List<Integer> pieces = new ArrayList<>();

  /** Takes the cell's middle in the plane, and its widths, of which that along z is 1 in 2D. */
  CutSection(CutCell cell, SlicePlane slice, int dimension, Point middle, Point widths) {
    this.slice = slice;
    place = slice.local(Box.cell(cell.i(), cell.j(), cell.k()));
    this.cell = cell;
    this.middle = middle;
    size = Math.min(widths.x(), widths.y());
    fraction = cell.pieces().getFirst().volume() / (widths.x() * widths.y() * widths.z());
    for (int piece = 0; piece < cell.pieces().size(); piece++) {
      for (WallPiece wall : cell.pieces().get(piece).walls()) {
        for (List<Point> facet : wall.facets()) {
          if (dimension == 2) {
            addLine(facet, wall, piece);
          } else {
            addPolygon(facet.stream().map(slice::local).toList(), wall, piece);
          }
        }
      }
    }
  }

  private void addLine(List<Point> line, WallPiece wall, int piece) {
    boolean forward = line.getLast().minus(line.getFirst()).cross(wall.area()).z() >= 0;
    List<Point> points = forward ? line : line.reversed();
    for (int n = 1; n < points.size(); n++) {
      add(points.get(n - 1), points.get(n), wall, piece);
    }
  }

  /** A polygon that is not convex may enter the plane more than once. */
  private void addPolygon(List<Point> corners, WallPiece wall, int piece) {
    double z = middle.z();
    List<Point> crossings = new ArrayList<>();
    Point normal = Point.ZERO;
    Point from = corners.getLast();
    for (Point to : corners) {
      normal = normal.plus(from.minus(corners.getFirst()).cross(to.minus(corners.getFirst())));
      if ((from.z() > z) != (to.z() > z)) {
        crossings.add(from.plus(to.minus(from).times((z - from.z()) / (to.z() - from.z()))));
      }
      from = to;
    }
    Point along =
        new Point(normal.y(), -normal.x(), 0)
            .times(normal.dot(slice.local(wall.area())) < 0 ? -1 : 1);
    crossings.sort(Comparator.comparingDouble(along::dot));
    for (int n = 1; n < crossings.size(); n += 2) {
      add(crossings.get(n - 1), crossings.get(n), wall, piece);
    }
  }

  private void add(Point from, Point to, WallPiece wall, int piece) {
    WallEdge edge = new WallEdge(from.with(2, 0), to.with(2, 0), wall.solid(), wall, size);
    if (edge.length() > 10 * ROUNDING * size) {
      edges.add(edge);
      pieces.add(piece);
    }
  }

  CutCell cell() {
    return cell;
  }

  int i() {
    return place.x0();
  }

  int j() {
    return place.y0();
  }

  /** That of its largest piece. */
  Point centroid() {
    return slice.local(cell.pieces().getFirst().centroid());
  }

  /** Those of one of its pieces, on a side. */
  Stream<Opening> openings(int piece, Side side) {
    return cell.pieces().get(piece).openings().stream()
        .filter(opening -> slice.local(opening.side()) == side);
  }

  /** The share of the cell that its largest piece takes. */
  double fraction() {
    return fraction;
  }

  List<WallEdge> edges() {
    return edges;
  }

  /** The parts of one of the cell's faces that lie outside the bodies. */
  List<WallEdge> wetted(WallEdge face) {
    double[] shares =
        DoubleStream.concat(
                DoubleStream.of(0, 1),
                edges.stream()
                    .flatMap(edge -> Stream.of(edge.from(), edge.to()))
                    .filter(end -> Math.abs(face.height(end)) < ROUNDING * size)
                    .mapToDouble(end -> end.minus(face.from()).dot(face.tangent()) / face.length()))
            .sorted()
            .toArray();
    Point inwards = middle.with(2, 0).minus(face.middle()).times(INSET);
    return IntStream.range(1, shares.length)
        .filter(n -> shares[n] - shares[n - 1] > INSET)
        .mapToObj(n -> face.part(shares[n - 1], shares[n]))
        .filter(part -> pieceAt(part.middle().plus(inwards)) != SOLID)
        .toList();
  }

  /**
   * The piece that holds a point of the cell, or {@link #SOLID}, by the side of the nearest edge
   * that it is on. Of two edges that meet at the nearest place, that which faces the point more
   * squarely tells; of the two sides of a plate with no thickness, that which faces it.
   */
  int pieceAt(Point point) {
    if (edges.isEmpty()) {
      return pieceByWallsElsewhere();
    }
    double rounding = ROUNDING * size;
    double nearest = Double.POSITIVE_INFINITY;
    double clearest = 0;
    int found = SOLID;
    for (int n = 0; n < edges.size(); n++) {
      double distance = edges.get(n).distance(point);
      if (distance < nearest + rounding) {
        double height = edges.get(n).height(point);
        double clarity = height >= 0 ? height + rounding : -height;
        if (distance < nearest - rounding || clarity > clearest) {
          clearest = clarity;
          found = height >= 0 ? pieces.get(n) : SOLID;
        }
        nearest = Math.min(nearest, distance);
      }
    }
    return found;
  }

  /** For a cell whose walls all lie above or below the plane, so that its middle speaks for it. */
  private int pieceByWallsElsewhere() {
    double nearest = Double.POSITIVE_INFINITY;
    int found = 0;
    for (int piece = 0; piece < cell.pieces().size(); piece++) {
      for (WallPiece wall : cell.pieces().get(piece).walls()) {
        Point offset = middle.minus(slice.local(wall.centroid()));
        if (offset.length() < nearest) {
          nearest = offset.length();
          found = offset.dot(slice.local(wall.area())) >= 0 ? piece : SOLID;
        }
      }
    }
    return found;
  }
}
