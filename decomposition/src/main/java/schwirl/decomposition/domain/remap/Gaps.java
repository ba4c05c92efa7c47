package schwirl.decomposition.domain.remap;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.cut.GasPiece;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;

/** Finds gas of a new mesh that a stored one does not cover, without looking at every cell. */
final class Gaps {
  private Gaps() {}

  /** A point of such gas, if there is any. */
  static Optional<Point> first(MeshSearch source, MeshSearch wanted) {
    Mesh stored = source.mesh();
    List<Bounds> bodies =
        stored.regions().stream()
            .flatMap(
                region -> stored.cuts().covered(region).stream().map(stored.block(region)::bounds))
            .toList();

    for (int r = 0; r < wanted.regions().size(); r++) {
      Bounds whole = wanted.mesh().bounds(wanted.regions().get(r));
      List<Bounds> suspects = List.of(whole);
      for (BlockBox region : stored.regions()) {
        Bounds hole = stored.bounds(region);
        suspects = suspects.stream().flatMap(rest -> minus(source, rest, hole).stream()).toList();
      }
      for (Bounds suspect : Stream.concat(suspects.stream(), bodies.stream()).toList()) {
        Optional<Point> gap = in(source, wanted, r, extruded(source, suspect, whole));
        if (gap.isPresent()) {
          return gap;
        }
      }
    }
    return Optional.empty();
  }

  private static Bounds extruded(MeshSearch source, Bounds box, Bounds whole) {
    return new Bounds(
        Point.of(axis -> (axis < source.dimension() ? box : whole).from(axis)),
        Point.of(axis -> (axis < source.dimension() ? box : whole).to(axis)));
  }

  /** Boxes that tile what is left of one without another. */
  private static List<Bounds> minus(MeshSearch source, Bounds box, Bounds hole) {
    Bounds inside = box.intersection(hole);
    if (IntStream.range(0, source.dimension()).anyMatch(axis -> inside.length(axis) <= 0)) {
      return List.of(box);
    }
    List<Bounds> parts = new ArrayList<>();
    Bounds rest = box;
    for (int axis = 0; axis < source.dimension(); axis++) {
      if (inside.from(axis) > rest.from(axis)) {
        parts.add(new Bounds(rest.low(), rest.high().with(axis, inside.from(axis))));
      }
      if (inside.to(axis) < rest.to(axis)) {
        parts.add(new Bounds(rest.low().with(axis, inside.to(axis)), rest.high()));
      }
      rest =
          new Bounds(
              rest.low().with(axis, inside.from(axis)), rest.high().with(axis, inside.to(axis)));
    }
    return parts;
  }

  private static Optional<Point> in(
      MeshSearch source, MeshSearch wanted, int region, Bounds suspect) {
    Box cells = wanted.within(region, suspect);
    for (int k = cells.z0(); k < cells.z1(); k++) {
      for (int j = cells.y0(); j < cells.y1(); j++) {
        for (int i = cells.x0(); i < cells.x1(); i++) {
          Optional<Point> gap = in(source, wanted, new MeshSearch.Cell(region, i, j, k));
          if (gap.isPresent()) {
            return gap;
          }
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Point> in(MeshSearch source, MeshSearch wanted, MeshSearch.Cell cell) {

    Bounds box = wanted.bounds(cell);
    List<GasPiece> pieces = wanted.pieces(cell);
    return IntStream.range(0, wanted.volumes(cell))
        .filter(piece -> Donors.of(source, box, pieces, piece).share() < 1)
        .mapToObj(piece -> wanted.centroid(cell, piece))
        .findFirst();
  }
}
