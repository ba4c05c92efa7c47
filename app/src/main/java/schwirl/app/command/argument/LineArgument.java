package schwirl.app.command.argument;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import schwirl.decomposition.diagnostics.Line;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.mesh.Mesh;
import schwirl.io.InputException;
import schwirl.solver.grid.Point;

/**
 * Reads the line of {@code export}: {@code x=0.5} right through the mesh, or {@code 0,0:1,1}
 * between two points.
 */
public final class LineArgument {
  private LineArgument() {}

  public static Line parse(String text, Mesh mesh) throws InputException {
    String bare = text.replaceAll("[\\s()\\[\\]]", "").toLowerCase(Locale.ROOT);
    Optional<Line> line;
    try {
      line =
          bare.contains(":")
              ? between(bare.split(":", -1), mesh.dimension())
              : through(bare.split(",", -1), mesh);
    } catch (NumberFormatException _) {
      line = Optional.empty();
    }
    return line.orElseThrow(
        () ->
            new InputException(
                String.format(
                    Locale.ROOT,
                    "--line \"%s\" is no line in %dD. Write %s.",
                    text,
                    mesh.dimension(),
                    List.of(
                            "its two ends, as 0:1",
                            "x=0.5 or y=0.5, or its two ends, as 0,0:1,1",
                            "two coordinates, as y=0.5,z=0, or its two ends, as 0,0,0:1,1,1")
                        .get(mesh.dimension() - 1))));
  }

  private static Optional<Line> between(String[] ends, int dimension) {
    List<Point> points =
        Arrays.stream(ends)
            .map(end -> end.split(",", -1))
            .filter(parts -> parts.length == dimension)
            .map(parts -> Point.of(axis -> axis < dimension ? number(parts[axis]) : 0))
            .distinct()
            .toList();
    return ends.length == 2 && points.size() == 2
        ? Optional.of(new Line(points.getFirst(), points.getLast()))
        : Optional.empty();
  }

  private static Optional<Line> through(String[] parts, Mesh mesh) {
    Map<Integer, Double> fixed = new HashMap<>();
    for (String part : parts) {
      if (part.matches("[xyz]=.+") && part.charAt(0) - 'x' < mesh.dimension()) {
        fixed.put(part.charAt(0) - 'x', number(part.substring(2)));
      }
    }
    Bounds whole = mesh.geometry().bounds();
    return Optional.of(
            new Line(
                Point.of(axis -> fixed.getOrDefault(axis, whole.from(axis))),
                Point.of(axis -> fixed.getOrDefault(axis, whole.to(axis)))))
        .filter(_ -> fixed.size() == parts.length && parts.length == mesh.dimension() - 1);
  }

  /** Unlike {@code parseDouble}, this takes no NaN and no letter at the end. */
  private static double number(String text) {
    double number = new BigDecimal(text).doubleValue();
    if (Double.isInfinite(number)) {
      throw new NumberFormatException(text);
    }
    return number;
  }
}
