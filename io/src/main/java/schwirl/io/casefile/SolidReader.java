package schwirl.io.casefile;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.geometry.Body;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.geometry.Placement;
import schwirl.decomposition.geometry.Shape;
import schwirl.decomposition.geometry.Solid;
import schwirl.io.casefile.toml.CaseErrors;
import schwirl.io.casefile.toml.Entry;
import schwirl.io.casefile.toml.NamedFile;
import schwirl.io.casefile.toml.Range;
import schwirl.io.casefile.toml.Table;
import schwirl.io.shape.CaseFiles;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;

/** Reads the shape of a solid, and its placing. */
final class SolidReader {
  private final CaseErrors errors;
  private final int dimension;
  private final ShapeReader shapes;

  SolidReader(CaseErrors errors, int dimension, CaseFiles files) {
    this.errors = errors;
    this.dimension = dimension;
    shapes = new ShapeReader(errors, dimension, files);
  }

  /** Those of the solids so far. */
  List<NamedFile> files() {
    return shapes.files();
  }

  /**
   * Empty after a fault. A box that is neither turned nor inverted stays a box.
   *
   * @param path what an override calls the solid
   */
  Optional<Solid> read(Table table, String name, String path, BoundaryCondition surface) {
    Optional<Bounds> box = errors.ifValid(() -> BlockReader.bounds(table, dimension));
    Optional<Placement> placement = errors.ifValid(() -> placement(table));
    boolean inverted = table.get("invert").flag(false);
    List<String> keys = ShapeReader.KEYS.stream().filter(key -> table.get(key).given()).toList();
    if (dimension == 1 && (inverted || !keys.isEmpty())) {
      table
          .get(keys.isEmpty() ? "invert" : keys.getFirst())
          .fault(
              "in a 1D case a solid is a range of x. Give the blocks a y axis for other shapes.");
      return Optional.empty();
    }
    Optional<Shape> shape =
        keys.isEmpty() ? box.map(Shape.Cuboid::new) : shape(table, name, path, keys, box);
    if (shape.isEmpty() || placement.isEmpty()) {
      return Optional.empty();
    }
    Placement place = placement.get();
    if (shape.get() instanceof Shape.Cuboid(Bounds bounds) && !inverted && place.degrees() == 0) {
      return Optional.of(
          new Solid(
              name,
              place.equals(Placement.NONE)
                  ? bounds
                  : new Bounds(place.apply(bounds.low()), place.apply(bounds.high())),
              surface));
    }
    return Optional.of(new Solid(name, new Body(shape.get(), place, inverted), surface));
  }

  private Optional<Shape> shape(
      Table table, String name, String path, List<String> keys, Optional<Bounds> box) {
    String key = keys.getFirst();
    Optional<Shape> shape = shapes.read(key, table.get(key), name, path);
    boolean extruded =
        shape
            .map(read -> read instanceof Shape.Circle || read instanceof Shape.Polygon)
            .orElse(true);
    Optional<String> second =
        Stream.concat(
                keys.stream().skip(1),
                IntStream.range(0, extruded ? 2 : dimension).mapToObj(Side::axisName))
            .filter(other -> table.get(other).given())
            .findFirst();
    if (second.isPresent()) {
      table
          .get(second.get())
          .fault(
              "solid \"%s\" has both %s and %s, but a solid has one shape. Remove one, or give it a [[solid]] of its own."
                  .formatted(name, key, second.get()));
      return Optional.empty();
    }
    if (dimension < 3 || !table.get("z").given()) {
      return shape;
    }
    if (box.isPresent() && box.get().length(2) == 0) {
      table.get("z").expected("a range [from, to] with from below to");
      return Optional.empty();
    }
    return box.flatMap(
        ends -> shape.map(outline -> new Shape.Extrusion(outline, ends.from(2), ends.to(2))));
  }

  private Placement placement(Table table) {
    Entry rotate = table.get("rotate");
    Entry translate = table.get("translate");
    Point axis = Placement.NONE.axis();
    double degrees;
    if (rotate.isTable()) {
      Table turn = rotate.table();
      degrees = turn.get("angle").number(Range.ANY);
      axis = turn.get("axis").given() ? axis(turn.get("axis")) : axis;
    } else {
      degrees = rotate.number(Range.ANY, 0);
    }
    if (dimension == 1 && degrees != 0) {
      rotate.fault("a solid cannot be turned in a 1D case. Remove solid.rotate.");
    }
    if (dimension == 2 && axis.z() < 0) {
      axis = Placement.NONE.axis();
      degrees = -degrees;
    }
    boolean turned = degrees % 360 != 0;
    return new Placement(
        scale(table.get("scale")),
        turned ? axis : Placement.NONE.axis(),
        turned ? degrees : 0,
        translate.given() ? translate.point(dimension, Range.ANY) : Point.ZERO);
  }

  private Point scale(Entry entry) {
    if (entry.isList()) {
      Point given = entry.point(dimension, Range.POSITIVE);
      return Point.of(axis -> axis < dimension ? given.along(axis) : 1);
    }
    double factor = entry.number(Range.POSITIVE, 1);
    return new Point(factor, factor, factor);
  }

  private Point axis(Entry entry) {
    Optional<Point> given =
        errors.ifValid(
            () -> {
              List<Entry> parts = entry.items(3, "a direction [x, y, z]");
              return Point.of(axis -> parts.get(axis).number(Range.ANY));
            });
    if (given.isEmpty()) {
      return Placement.NONE.axis();
    }
    Point axis = given.get();
    double length = axis.length();
    if (!(length > 0 && Double.isFinite(length))) {
      entry.expected("a direction such as [0, 0, 1]");
    } else if (dimension < 3 && (axis.x() != 0 || axis.y() != 0)) {
      entry.fault("a 2D case turns a solid about z only. Give the angle alone, as rotate = 30.");
    }
    return Point.of(a -> axis.along(a) / length);
  }
}
