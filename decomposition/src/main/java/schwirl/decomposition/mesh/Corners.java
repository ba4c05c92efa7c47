package schwirl.decomposition.mesh;

import java.util.ArrayList;
import java.util.List;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.boundary.condition.Corner;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/**
 * Finds the cell edges at which a boundary or a seam bends or ends. They all lie on edges of zones.
 */
final class Corners {
  /** A seam imposes nothing on the velocity at an edge. */
  private static final BoundaryCondition SEAM = new BoundaryCondition.Transmissive();

  private final BoundaryLookup surfaces;
  private final Box origin;
  private final List<Corner> found = new ArrayList<>();

  private Corners(BoundaryLookup surfaces, Box origin) {
    this.surfaces = surfaces;
    this.origin = origin;
  }

  /** The corners of a subdomain, which is given whole and zone by zone, in its own indices. */
  static List<Corner> of(
      BoundaryLookup surfaces, int dimension, Box subdomain, List<ZoneBox> zoneBoxes) {
    Corners corners = new Corners(surfaces, subdomain);
    for (ZoneBox zoneBox : zoneBoxes) {
      for (Side a : Side.all(dimension)) {
        for (Side b : Side.all(dimension)) {
          if (a.axis() < b.axis()) {
            Box edge = zoneBox.zone().cells.layers(a, 1).layers(b, 1).intersection(zoneBox.cells());
            edge.forEach(
                (i, j, k) ->
                    corners.classify(new ZoneBox(zoneBox.zone(), Box.cell(i, j, k)), a, b));
          }
        }
      }
    }
    return corners.found;
  }

  /** Looks at the edge where sides {@code a} and {@code b} of a cell meet. */
  private void classify(ZoneBox cell, Side a, Side b) {
    Box self = cell.cells().relativeTo(origin);
    ZoneBox pastA = cell.next(a);
    ZoneBox pastB = cell.next(b);
    List<Box> open = new ArrayList<>();
    List<Corner.Face> walls = new ArrayList<>();
    if (pastA != null && pastB != null) {
      open.add(self);
      lookOn(pastA, b, self.beyond(a, 1), open, walls);
      lookOn(pastB, a, self.beyond(b, 1), open, walls);
      if (pastA.atSeam(b) && pastB.atSeam(a)) {
        straddle(open, self.beyond(a, 1), self.beyond(b, 1));
      }
    } else if (pastA != null) {
      lookAround(cell, b, pastA, a, open, walls);
    } else if (pastB != null) {
      lookAround(cell, a, pastB, b, open, walls);
    } else {
      open.add(self);
      walls.addAll(List.of(face(cell, a), face(cell, b)));
      if (cell.atSeam(a) || cell.atSeam(b)) {
        straddle(
            open,
            cell.atSeam(a) ? self.beyond(a, 1) : self,
            cell.atSeam(b) ? self.beyond(b, 1) : self);
      }
    }
    if (!walls.isEmpty()) {
      Box edge = self.moved(a.axis(), Math.max(0, a.sign())).moved(b.axis(), Math.max(0, b.sign()));
      found.add(new Corner(a.axis(), b.axis(), edge, open, walls));
    }
  }

  /** At a seam the flow goes on, so two cells on either side of the edge give a better mean. */
  private static void straddle(List<Box> open, Box one, Box another) {
    open.clear();
    open.addAll(List.of(one, another));
  }

  private void lookOn(
      ZoneBox neighbour, Side side, Box place, List<Box> open, List<Corner.Face> walls) {
    if (neighbour.next(side) == null) {
      walls.add(face(neighbour, side));
    } else {
      open.add(place);
    }
  }

  /** The cell has a boundary on side {@code closed}, and a neighbour on side {@code free}. */
  private void lookAround(
      ZoneBox cell,
      Side closed,
      ZoneBox neighbour,
      Side free,
      List<Box> open,
      List<Corner.Face> walls) {
    ZoneBox diagonal = neighbour.next(closed);
    Box self = cell.cells().relativeTo(origin);
    Box beside = self.beyond(free, 1);
    if (diagonal != null) {
      open.add(beside);
      walls.add(face(cell, closed));
      lookOn(diagonal, free.opposite(), beside.beyond(closed, 1), open, walls);
      if (walls.size() == 2 && cell.atSeam(closed) && diagonal.atSeam(free.opposite())) {
        straddle(open, self, beside.beyond(closed, 1));
      }
    } else if (cell.atSeam(closed) != neighbour.atSeam(closed)) {
      // Otherwise the boundary, or the seam, runs straight on.
      straddle(open, self, beside);
      walls.addAll(List.of(face(cell, closed), face(neighbour, closed)));
    }
  }

  private Corner.Face face(ZoneBox cell, Side side) {
    return new Corner.Face(
        side.axis(), cell.atSeam(side) ? SEAM : surfaces.on(cell, side).getFirst().condition());
  }
}
