package schwirl.analysis.section;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import schwirl.decomposition.cut.WallPiece;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.mesh.Mesh;

/** Finds where the solids of a mesh are. A body's own bounds may be infinite, so its walls tell. */
final class SolidExtents {
  /** The box in space around a solid, with the solid's index. */
  record Extent(int solid, Bounds bounds) {}

  private SolidExtents() {}

  /**
   * The boxes around the solids that a close view should hold, in their order: those that are small
   * beside the domain, as a cylinder is and the wall of its channel is not, or else all.
   */
  static List<Extent> framed(Mesh mesh) {
    Bounds whole = mesh.geometry().bounds();
    List<Extent> all = of(mesh);
    List<Extent> small =
        all.stream()
            .filter(
                solid ->
                    solid.bounds.length(0) < 0.75 * whole.length(0)
                        && solid.bounds.length(1) < 0.75 * whole.length(1))
            .toList();
    return small.isEmpty() ? all : small;
  }

  private static List<Extent> of(Mesh mesh) {
    List<Solid> solids = mesh.geometry().solids();
    List<List<Bounds>> parts = new ArrayList<>();
    for (Solid solid : solids) {
      parts.add(new ArrayList<>());
      if (!solid.cutsCells()) {
        parts.getLast().add(solid.bounds().intersection(mesh.geometry().bounds()));
      }
    }
    for (WallPiece wall : mesh.cuts().walls()) {
      parts.get(wall.solid()).add(wall.bounds());
    }
    return IntStream.range(0, parts.size())
        .boxed()
        .flatMap(
            solid -> thickestLayer(parts.get(solid)).map(box -> new Extent(solid, box)).stream())
        .toList();
  }

  /** One solid may be several shells with gaps along z, where a plane would meet none of them. */
  private static Optional<Bounds> thickestLayer(List<Bounds> walls) {
    List<Bounds> layers = new ArrayList<>();
    for (Bounds wall :
        walls.stream().sorted(Comparator.comparingDouble(box -> box.from(2))).toList()) {
      boolean joins = !layers.isEmpty() && wall.from(2) - wall.length(2) <= layers.getLast().to(2);
      layers.add(joins ? layers.removeLast().hull(wall) : wall);
    }
    return layers.stream().max(Comparator.comparingDouble(layer -> layer.length(2)));
  }
}
