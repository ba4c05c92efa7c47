package schwirl.analysis.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import schwirl.analysis.section.Raster;
import schwirl.decomposition.geometry.Bounds;
import schwirl.solver.grid.Point;

/**
 * The lines that follow the part of a velocity that lies in a plane, for a 3D flow, which has no
 * stream function. They are evenly spaced after Jobard and Lefer (1997): a line starts far from all
 * others, and ends where it comes near one.
 */
final class TracedStreamlines {
  /** The bins of space along the longer side of the view. All other lengths are in bins. */
  private static final int BINS = 320;

  private static final int START_GAP = 7;
  private static final int END_GAP = 1;

  /**
   * Gas below this share of the fastest speed gets closer lines, since eddies are small and slow.
   */
  private static final double SLOW = 0.25;

  private static final int SLOW_START_GAP = 3;

  private static final int SEED_GAP = 2;
  private static final double STEP = 0.5;
  private static final int SHORTEST = 16;
  private static final int MOST_STEPS = 20 * BINS;

  /** A line that is back in a bin after this many steps has gone round an eddy. */
  private static final int LOOP = 8;

  private final Raster across;
  private final Raster up;
  private final double still;
  private final Bounds view;
  private final double bin;
  private final int columns;
  private final int rows;
  private final boolean[] taken;

  /** For the line being traced, the step at which it was in each bin; 0 if never. */
  private final int[] visits;

  private TracedStreamlines(Raster across, Raster up, double still) {
    this.across = across;
    this.up = up;
    this.still = still;
    view = across.view();
    bin = Math.max(view.length(0), view.length(1)) / BINS;
    columns = (int) (view.length(0) / bin) + 1;
    rows = (int) (view.length(1) / bin) + 1;
    taken = new boolean[columns * rows];
    visits = new int[taken.length];
  }

  /** Takes the velocity's two parts, and the speed below which gas counts as at rest. */
  static List<Line> of(Raster across, Raster up, double still) {
    TracedStreamlines tracer = new TracedStreamlines(across, up, still);
    List<Line> lines = new ArrayList<>();
    List<Point> seeds = tracer.seeds();
    seeds.forEach(seed -> tracer.start(seed, START_GAP, lines));
    double fastest =
        seeds.stream().mapToDouble(seed -> tracer.velocity(seed).length()).max().orElse(0);
    List<Point> slow =
        seeds.stream().filter(seed -> tracer.velocity(seed).length() < SLOW * fastest).toList();
    // Where most of the gas is slow, closer lines would only blacken the picture.
    if (4 * slow.size() < seeds.size()) {
      slow.forEach(seed -> tracer.start(seed, SLOW_START_GAP, lines));
    }
    return lines;
  }

  /**
   * Those in moving gas, from the middle outwards, so that a symmetric flow gets lines that are.
   */
  private List<Point> seeds() {
    List<Point> seeds = new ArrayList<>();
    for (int column = SEED_GAP; column < columns; column += SEED_GAP) {
      for (int offset = START_GAP / 2 + 1; 2 * offset < rows; offset += SEED_GAP) {
        for (int side : List.of(1, -1)) {
          seeds.add(
              new Point(view.from(0) + column * bin, view.middle(1) + side * offset * bin, 0));
        }
      }
    }
    seeds.removeIf(seed -> !isMoving(velocity(seed)));
    return seeds;
  }

  private void start(Point seed, int gap, List<Line> lines) {
    if (isNearLine(seed, gap)) {
      return;
    }
    Arrays.fill(visits, 0);
    List<Point> ahead = trace(seed, 1);
    List<Point> points = trace(seed, -1);
    Collections.reverse(points);
    points.add(seed);
    points.addAll(ahead);
    if (points.size() * STEP >= SHORTEST) {
      points.forEach(point -> taken[row(point) * columns + column(point)] = true);
      lines.add(new Line(points, Line.Kind.STREAMLINE));
    }
  }

  /** By the midpoint rule, with or against the flow. The seed is left out. */
  private List<Point> trace(Point seed, int sign) {
    List<Point> points = new ArrayList<>();
    Point at = seed;
    for (int n = 1; n < MOST_STEPS; n++) {
      Point first = velocity(at);
      Point second = velocity(at.plus(first.times(0.5 * sign * STEP * bin / first.length())));
      at = at.plus(second.times(sign * STEP * bin / second.length()));
      // A velocity that turns back within a step has passed a point of rest.
      if (!isMoving(velocity(at)) || first.dot(second) <= 0 || isNearLine(at, END_GAP)) {
        break;
      }
      int place = row(at) * columns + column(at);
      if (visits[place] != 0 && Math.abs(sign * n - visits[place]) > LOOP) {
        break;
      }
      visits[place] = sign * n;
      points.add(at);
    }
    return points;
  }

  /** NaN in a solid and out of view. */
  private Point velocity(Point at) {
    return new Point(across.at(at), up.at(at), 0);
  }

  private boolean isMoving(Point velocity) {
    return velocity.length() > still;
  }

  private int column(Point at) {
    return (int) ((at.x() - view.from(0)) / bin);
  }

  private int row(Point at) {
    return (int) ((at.y() - view.from(1)) / bin);
  }

  private boolean isNearLine(Point at, int gap) {
    int column = column(at);
    int row = row(at);
    for (int j = Math.max(0, row - gap); j <= Math.min(rows - 1, row + gap); j++) {
      for (int i = Math.max(0, column - gap); i <= Math.min(columns - 1, column + gap); i++) {
        if (taken[j * columns + i]) {
          return true;
        }
      }
    }
    return false;
  }
}
