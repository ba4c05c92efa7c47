package schwirl.analysis.plot;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.text.MessageFormats;
import schwirl.solver.grid.Point;

/**
 * A rectangle in x and y, at one z, that a picture shows.
 *
 * @param name "whole" or "near"
 */
record PictureView(String name, Bounds bounds) {
  private static final int NARROWEST = 160;

  /** The whole mesh and then, if that is much less, the solids with their near wake. */
  static List<PictureView> of(Mesh mesh) {
    Bounds whole = mesh.geometry().bounds();
    List<Bounds> solids = solids(mesh);
    // The middle of a periodic axis is often a plane of symmetry, where little shows.
    double z =
        solids.isEmpty()
            ? whole.from(2)
                + (mesh.geometry().periodicAxes().contains(2) ? 0.125 : 0.5) * whole.length(2)
            : solids.getFirst().middle(2);
    return Stream.concat(
            Stream.of(at("whole", whole, z)),
            solids.stream()
                .reduce(Bounds::hull)
                .flatMap(bodies -> around(bodies, whole))
                .map(near -> at("near", near, z))
                .stream())
        .toList();
  }

  static List<Bounds> solids(Mesh mesh) {
    return mesh.geometry().solids().stream()
        .map(solid -> solid.bounds().intersection(mesh.geometry().bounds()))
        .toList();
  }

  private static PictureView at(String name, Bounds box, double z) {
    return new PictureView(
        name,
        new Bounds(new Point(box.from(0), box.from(1), z), new Point(box.to(0), box.to(1), z)));
  }

  private static Optional<Bounds> around(Bounds bodies, Bounds whole) {
    double size = Math.max(bodies.length(0), bodies.length(1));
    Bounds near =
        new Bounds(
                new Point(bodies.from(0) - 2 * size, bodies.from(1) - 3 * size, 0),
                new Point(bodies.to(0) + 17 * size, bodies.to(1) + 3 * size, 0))
            .intersection(whole);
    return Optional.of(near)
        .filter(
            _ ->
                size > 0
                    && near.length(0) * near.length(1) < 0.5 * whole.length(0) * whole.length(1));
  }

  /** Where a 3D flow is cut. */
  String plane() {
    return "in the plane z = " + MessageFormats.number(bounds.from(2), 4);
  }

  boolean cuts(Bounds box) {
    return box.from(2) <= bounds.from(2) && bounds.from(2) <= box.to(2);
  }

  /** The pixels along an axis of a picture that fits a width and a height. A 1D mesh is one row. */
  int pixels(int axis, int width, int height) {
    if (bounds.length(1) == 0) {
      return axis == 0 ? width : 1;
    }
    return (int)
        Math.max(
            NARROWEST,
            Math.round(
                Math.min(width / bounds.length(0), height / bounds.length(1))
                    * bounds.length(axis)));
  }
}
