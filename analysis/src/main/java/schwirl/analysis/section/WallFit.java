package schwirl.analysis.section;

import java.util.ArrayList;
import java.util.List;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;

/**
 * A field in one piece of gas at or beside a body, by moving least squares: at each point, a plane
 * through the values at the centroids nearby. It reads only the gas that joins the piece, so
 * nothing shows through a thin body.
 */
final class WallFit {
  /** In cells: no centroid further from the point has any weight. */
  private static final double RADIUS = 2.4;

  /** In cells squared: the smaller, the more closely the fit follows the nearest value. */
  private static final double CORE = 0.15;

  /** A share of the weights that holds a slope at zero where the centroids do not fix it. */
  private static final double DAMPING = 1e-4;

  private static final int REACH = 2;

  private record Piece(int i, int j, int piece) {}

  /** Its position is in cells from the block's corner. */
  private record Node(int place, double x, double y, double weight) {}

  private final CellLattice lattice;
  private final Node[] nodes;

  WallFit(CellLattice lattice, int i, int j, int piece) {
    this.lattice = lattice;
    List<Piece> joined = new ArrayList<>(List.of(new Piece(i, j, piece)));
    for (int n = 0; n < joined.size(); n++) {
      for (Side side : Side.all(2)) {
        Piece from = joined.get(n);
        // Steps that lead only outwards cannot turn round the edge of a plate.
        int out = side.sign() * (side.axis() == 0 ? from.i - i : from.j - j);
        if (out >= 0 && out < REACH) {
          beyond(from, side).stream().filter(next -> !joined.contains(next)).forEach(joined::add);
        }
      }
    }
    nodes = joined.stream().filter(this::hasValue).map(this::node).toArray(Node[]::new);
  }

  private List<Piece> beyond(Piece from, Side side) {
    int i = from.i + (side.axis() == 0 ? side.sign() : 0);
    int j = from.j + (side.axis() == 1 ? side.sign() : 0);
    int here = lattice.place(from.i, from.j);
    int there = lattice.place(i, j);
    if (there < 0
        || !lattice.holdsGas(there)
        || lattice.isClosed(Math.min(here, there), side.axis())) {
      return List.of();
    }
    CutSection cut = lattice.cutCell(here);
    if (cut != null) {
      return cut.openings(from.piece, side)
          .map(opening -> new Piece(i, j, opening.piece()))
          .toList();
    }
    CutSection next = lattice.cutCell(there);
    for (int piece = 1; next != null && piece < next.cell().pieces().size(); piece++) {
      if (next.openings(piece, side.opposite()).findAny().isPresent()) {
        return List.of(new Piece(i, j, piece));
      }
    }
    return List.of(new Piece(i, j, 0));
  }

  /** A snapshot has one value for each cell, which cannot stand for both sides of a thin body. */
  private boolean hasValue(Piece piece) {
    return lattice.kind(lattice.place(piece.i, piece.j)) != CellKind.SPLIT;
  }

  private Node node(Piece piece) {
    int place = lattice.place(piece.i, piece.j);
    CutSection cut = lattice.cutCell(place);
    if (cut == null) {
      return new Node(place, piece.i + 0.5, piece.j + 0.5, 1);
    }
    Point centroid = cut.centroid();
    return new Node(
        place,
        lattice.along(0).inCells(piece.i, centroid.x()),
        lattice.along(1).inCells(piece.j, centroid.y()),
        cut.fraction());
  }

  /** At a position in cells from the block's corner. NaN if there is no value nearby. */
  double at(double x, double y, double[] values) {
    double sum = 0;
    double meanX = 0;
    double meanY = 0;
    double mean = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    double alongX = 0;
    double alongY = 0;
    for (Node node : nodes) {
      double dx = node.x - x;
      double dy = node.y - y;
      double squared = dx * dx + dy * dy;
      double fade = 1 - squared / (RADIUS * RADIUS);
      double value = values[node.place];
      if (fade > 0 && !Double.isNaN(value)) {
        double nearness = fade / (CORE + squared);
        double weight = node.weight * fade * nearness * nearness;
        sum += weight;
        meanX += weight * dx;
        meanY += weight * dy;
        mean += weight * value;
        xx += weight * dx * dx;
        xy += weight * dx * dy;
        yy += weight * dy * dy;
        alongX += weight * dx * value;
        alongY += weight * dy * value;
      }
    }
    meanX /= sum;
    meanY /= sum;
    mean /= sum;
    xx = xx / sum - meanX * meanX + DAMPING;
    xy = xy / sum - meanX * meanY;
    yy = yy / sum - meanY * meanY + DAMPING;
    alongX = alongX / sum - meanX * mean;
    alongY = alongY / sum - meanY * mean;
    return mean
        - (meanX * (alongX * yy - alongY * xy) + meanY * (alongY * xx - alongX * xy))
            / (xx * yy - xy * xy);
  }
}
