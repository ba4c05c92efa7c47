package schwirl.io.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import schwirl.decomposition.geometry.Shape;
import schwirl.decomposition.geometry.shape.ClosedOutline;
import schwirl.decomposition.geometry.shape.NacaSection;
import schwirl.decomposition.geometry.shape.ShapeException;
import schwirl.io.InputException;
import schwirl.io.casefile.toml.CaseErrors;
import schwirl.io.casefile.toml.Documents;
import schwirl.io.casefile.toml.Entry;
import schwirl.io.casefile.toml.NamedFile;
import schwirl.io.casefile.toml.Range;
import schwirl.io.casefile.toml.Table;
import schwirl.io.shape.CaseFiles;
import schwirl.io.shape.GeometryFile;
import schwirl.solver.grid.Point;
import schwirl.solver.physics.SpaceTimeFunction;

/** Reads the shapes that a solid may have, other than a box. Each is empty after a fault. */
final class ShapeReader {
  static final List<String> KEYS =
      List.of("circle", "sphere", "polygon", "naca", "level_set", "file");

  private static final Pattern DESIGNATION = Pattern.compile("(?i)(?:naca[ -]?)?(\\d{4})");

  private final CaseErrors errors;
  private final int dimension;
  private final CaseFiles caseFiles;
  private final List<NamedFile> files = new ArrayList<>();

  ShapeReader(CaseErrors errors, int dimension, CaseFiles caseFiles) {
    this.errors = errors;
    this.dimension = dimension;
    this.caseFiles = caseFiles;
  }

  List<NamedFile> files() {
    return List.copyOf(files);
  }

  /**
   * Reads the entry of one of the {@link #KEYS}.
   *
   * @param path what an override calls the solid
   */
  Optional<Shape> read(String key, Entry entry, String solid, String path) {
    try {
      return switch (key) {
        case "circle" -> circle(entry.table());
        case "sphere" -> sphere(entry.table());
        case "polygon" -> polygon(entry);
        case "naca" -> naca(entry);
        case "level_set" -> levelSet(entry);
        case "file" -> file(entry, solid, path + ".file");
        default -> throw new IllegalArgumentException(key);
      };
    } catch (ShapeException e) {
      entry.fault("in the %s of solid \"%s\", %s".formatted(key, solid, e.getMessage()));
      return Optional.empty();
    }
  }

  private Optional<Shape> circle(Table table) {
    return errors.ifValid(
        () -> new Shape.Circle(centre(table, 2), table.get("radius").number(Range.POSITIVE)));
  }

  private Optional<Shape> sphere(Table table) {
    if (dimension < 3) {
      table.acceptAllKeys();
      table.entry().fault("a sphere needs a 3D case. Use circle, or give the blocks a z axis.");
      return Optional.empty();
    }
    return errors.ifValid(
        () -> new Shape.Sphere(centre(table, 3), table.get("radius").number(Range.POSITIVE)));
  }

  /** In 3D a circle's centre may have a z, which makes no difference to its cylinder. */
  private Point centre(Table table, int axes) {
    Entry center = table.get("center");
    Entry centre = table.get("centre");
    if (center.given() && centre.given()) {
      centre.fault("center and centre are the same key. Remove one.");
    }
    Entry entry = centre.given() ? centre : center;
    if (!entry.given()) {
      return Point.ZERO;
    }
    Point point = entry.point(entry.items().size() == dimension ? dimension : axes, Range.ANY);
    return axes == 2 ? point.with(2, 0) : point;
  }

  private Optional<Shape> polygon(Entry entry) throws ShapeException {
    if (!entry.isList() || !entry.items().stream().allMatch(item -> item.items().size() == 2)) {
      entry.expected("a list of points such as [[0, 0], [1, 0], [0, 1]]");
      return Optional.empty();
    }
    Optional<List<Point>> points =
        errors.ifValid(() -> entry.items().stream().map(item -> item.point(2, Range.ANY)).toList());
    return points.isEmpty() ? Optional.empty() : Optional.of(ClosedOutline.through(points.get()));
  }

  private static Optional<Shape> naca(Entry entry) throws ShapeException {
    Matcher designation = DESIGNATION.matcher(entry.written());
    if (!designation.matches()) {
      entry.expected("four digits in quotes, such as \"0012\"");
      return Optional.empty();
    }
    return Optional.of(NacaSection.of(Integer.parseInt(designation.group(1))).polygon());
  }

  private Optional<Shape> file(Entry entry, String solid, String key) {
    Optional<String> given = errors.ifValid(() -> entry.text(""));
    String written = given.orElse("");
    if (written.isBlank()) {
      given.ifPresent(_ -> entry.expected("the path of an outline or a surface"));
      return Optional.empty();
    }
    if (dimension < 3 && GeometryFile.namesSurface(written)) {
      entry.fault(
          "%s is a surface, which needs a 3D case. Give solid \"%s\" an outline (.dat, .csv or .txt), or give the blocks a z axis."
              .formatted(Documents.quoted(written), solid));
      return Optional.empty();
    }
    try {
      GeometryFile file = caseFiles.read(written, entry.origin().line() == 0);
      file.remarks()
          .forEach(remark -> entry.doubt("the file of solid \"%s\" %s".formatted(solid, remark)));
      files.add(new NamedFile(key, written, file.file()));
      return Optional.of(file.shape());
    } catch (InputException e) {
      entry.fault("in solid \"%s\", %s".formatted(solid, e.getMessage()));
      return Optional.empty();
    }
  }

  private Optional<Shape> levelSet(Entry entry) throws ShapeException {
    Optional<SpaceTimeFunction> function = errors.ifValid(() -> entry.field(Range.ANY));
    if (function.isPresent() && function.get().usesTime()) {
      throw new ShapeException("t cannot be used, because a body keeps its shape and place.");
    }
    if (function.isPresent() && function.get() instanceof SpaceTimeFunction.Constant) {
      throw new ShapeException(
          "nothing depends on x, y or z. Give an expression that is negative inside, such as \"x^2 + y^2 - 1\".");
    }
    return function.map(inside -> new Shape.LevelSet(inside, entry.formula()));
  }
}
