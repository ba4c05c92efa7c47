package schwirl.analysis.figure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import schwirl.analysis.section.Raster;
import schwirl.solver.grid.Point;

/**
 * The lines on which a raster has one value, by marching squares between the centres of its pixels.
 * Each runs with the greater values on its left, as gas does along a stream function.
 */
final class Contours {
  private final Raster raster;
  private final double level;

  /**
   * From the link at which a line enters a square to that at which it leaves. The link from a pixel
   * to its right is twice its number, and that upwards one more.
   */
  private final Map<Integer, Integer> next = new LinkedHashMap<>();

  private Contours(Raster raster, double level) {
    this.raster = raster;
    this.level = level;
  }

  static List<Line> of(Raster raster, double level, Line.Kind kind) {
    Contours contours = new Contours(raster, level);
    for (int row = 0; row + 1 < raster.height(); row++) {
      for (int column = 0; column + 1 < raster.width(); column++) {
        contours.cross(row * raster.width() + column);
      }
    }
    return contours.joined(kind);
  }

  /** The least of 1, 2 and 5 times a power of ten that cuts a length into at most so many parts. */
  static double roundStep(double length, int parts) {
    double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(length / parts)));
    return DoubleStream.of(1, 2, 5)
        .map(factor -> factor * decade)
        .filter(step -> step * parts >= length)
        .findFirst()
        .orElse(10 * decade);
  }

  /** Takes the pixel at a square's lower left corner. */
  private void cross(int first) {
    int width = raster.width();
    double[] values = raster.values();
    double sum =
        values[first] + values[first + 1] + values[first + width + 1] + values[first + width];
    boolean start = isAbove(first);
    if (Double.isNaN(sum)
        || (isAbove(first + 1) == start
            && isAbove(first + width + 1) == start
            && isAbove(first + width) == start)) {
      return;
    }
    int[] corners = {first, first + 1, first + width + 1, first + width};
    int[] links = {2 * first, 2 * (first + 1) + 1, 2 * (first + width), 2 * first + 1};
    // At a saddle, the middle tells whether the two high corners are joined.
    int turn = sum / 4 > level ? 1 : 3;
    for (int in = 0; in < 4; in++) {
      if (isAbove(corners[in]) && !isAbove(corners[(in + 1) % 4])) {
        int out = (in + turn) % 4;
        while (isAbove(corners[out]) || !isAbove(corners[(out + 1) % 4])) {
          out = (out + turn) % 4;
        }
        next.put(links[in], links[out]);
      }
    }
  }

  private boolean isAbove(int pixel) {
    return raster.values()[pixel] > level;
  }

  /** Open lines come first, from their starts. What is left then is closed. */
  private List<Line> joined(Line.Kind kind) {
    Set<Integer> reached = new HashSet<>(next.values());
    List<Integer> starts = new ArrayList<>(next.keySet());
    starts.removeIf(reached::contains);
    starts.addAll(next.keySet());
    List<Line> lines = new ArrayList<>();
    for (int start : starts) {
      if (next.containsKey(start)) {
        List<Point> points = new ArrayList<>();
        for (Integer link = start; link != null; link = next.remove(link)) {
          points.add(crossing(link));
        }
        lines.add(new Line(points, kind));
      }
    }
    return lines;
  }

  private Point crossing(int link) {
    int from = link / 2;
    int to = from + (link % 2 == 0 ? 1 : raster.width());
    double share = (level - raster.values()[from]) / (raster.values()[to] - raster.values()[from]);
    Point start = raster.centre(from);
    return start.plus(raster.centre(to).minus(start).times(share));
  }
}
