package schwirl.decomposition.mesh;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import schwirl.decomposition.geometry.AxisGrid;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.Geometry;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/**
 * A box of gas with no wall inside it, along each side of which the ghost cells have one set of
 * widths. Any box within it can be a subdomain.
 *
 * @param ghostWidths for each side, outwards
 */
record Region(BlockBox blockBox, List<Zone> zones, List<List<Double>> ghostWidths) {
  /** Merges zones greedily, along x first so that rows are long. */
  static List<Region> merge(Geometry geometry, List<Zone> zones, int ghosts) {
    Map<Zone, Region> free = new LinkedHashMap<>();
    for (Zone zone : zones) {
      List<List<Double>> widths =
          Side.all(geometry.dimension()).stream()
              .map(side -> widthsBeyond(geometry, zone, side, ghosts))
              .toList();
      free.put(zone, new Region(new BlockBox(zone.block, zone.cells), List.of(zone), widths));
    }
    List<Region> regions = new ArrayList<>();
    for (Zone zone : zones) {
      Region region = free.remove(zone);
      if (region != null) {
        for (int axis = 0; axis < geometry.dimension(); axis++) {
          region = region.grow(Side.of(axis, 1), free);
        }
        regions.add(region);
      }
    }
    return List.copyOf(regions);
  }

  /** Walks outwards cell by cell, turning back at a boundary or a seam as a mirror would. */
  private static List<Double> widthsBeyond(Geometry geometry, Zone zone, Side side, int ghosts) {
    List<Double> widths = new ArrayList<>();
    ZoneBox zoneBox = new ZoneBox(zone, zone.cells).layer(side);
    Side heading = side;
    while (widths.size() < ghosts) {
      ZoneBox next = zoneBox.next(heading);
      if (next == null) {
        heading = heading.opposite();
      } else {
        zoneBox = next;
      }
      widths.add(
          geometry
              .blocks()
              .get(zoneBox.zone().block)
              .along(side.axis())
              .width(zoneBox.cells().low(side.axis())));
    }
    return widths;
  }

  private Region grow(Side side, Map<Zone, Region> free) {
    Box cells = blockBox.cells();
    List<Zone> members = new ArrayList<>(zones);
    List<List<Double>> widths = new ArrayList<>(ghostWidths);
    List<Zone> front = zones;
    for (List<Zone> slab = slab(front, side, free);
        !slab.isEmpty();
        slab = slab(front, side, free)) {
      widths.set(
          side.index(), requireNonNull(free.get(slab.getFirst())).ghostWidths.get(side.index()));
      cells = cells.hull(slab.getFirst().cells);
      members.addAll(slab);
      slab.forEach(free::remove);
      front = slab;
    }
    return new Region(new BlockBox(blockBox.block(), cells), members, widths);
  }

  /** The zones just beyond {@code front} if they can all join this region, or else none. */
  private List<Zone> slab(List<Zone> front, Side side, Map<Zone, Region> free) {
    List<Region> slab = new ArrayList<>();
    for (Zone zone : front) {
      Region next = free.get(zone.neighbour(side));
      if (next == null
          || next.blockBox.block() != blockBox.block()
          || next.blockBox.cells().face(side.opposite()) != zone.cells.face(side)) {
        return List.of();
      }
      slab.add(next);
    }
    for (Region next : slab) {
      for (Side other : Side.all(ghostWidths.size() / 2)) {
        List<Double> widths = next.ghostWidths.get(other.index());
        boolean fits;
        if (other.axis() == side.axis()) {
          fits = other != side || widths.equals(slab.getFirst().ghostWidths.get(other.index()));
        } else if (next.blockBox.cells().face(other) == blockBox.cells().face(other)) {
          fits = widths.equals(ghostWidths.get(other.index()));
        } else {
          fits = next.zones.getFirst().neighbour(other) != null;
        }
        if (!fits) {
          return List.of();
        }
      }
    }
    return slab.stream().map(next -> next.zones.getFirst()).toList();
  }

  /** The parts of a box of this region, zone by zone. */
  List<ZoneBox> zoneBoxes(Box box) {
    return zones.stream()
        .map(zone -> new ZoneBox(zone, zone.cells.intersection(box)))
        .filter(zoneBox -> !zoneBox.cells().isEmpty())
        .toList();
  }

  /** The width of a cell of the region, or of a ghost beyond it. */
  double width(AxisGrid axisGrid, int axis, int cell) {
    Box cells = blockBox.cells();
    if (cell < cells.low(axis)) {
      return ghostWidths.get(Side.of(axis, -1).index()).get(cells.low(axis) - 1 - cell);
    }
    return cell < cells.high(axis)
        ? axisGrid.width(cell)
        : ghostWidths.get(Side.of(axis, 1).index()).get(cell - cells.high(axis));
  }
}
