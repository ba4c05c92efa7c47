package schwirl.analysis.plot;

import java.util.stream.DoubleStream;

/**
 * A curve of any length, kept to a few thousand points. Of each run of points it keeps the lowest
 * and the highest, so that no peak is lost and a fast oscillation is drawn as the band that it
 * fills. It also keeps both ends.
 */
public final class ThinnedCurve {
  /** More than a chart has columns of pixels, even just after they were joined in pairs. */
  private static final int MOST_RUNS = 1500;

  private final double[] lowX = new double[MOST_RUNS];
  private final double[] lowY = new double[MOST_RUNS];
  private final double[] highX = new double[MOST_RUNS];
  private final double[] highY = new double[MOST_RUNS];
  private int runs;
  private long runLength = 1;
  private long room;
  private double firstX;
  private double firstY;
  private double lastX;
  private double lastY;

  /** A whole curve at once. */
  public static Plot.Curve of(String name, double[] x, double[] y) {
    ThinnedCurve curve = new ThinnedCurve();
    for (int n = 0; n < x.length; n++) {
      curve.add(x[n], y[n]);
    }
    return curve.named(name);
  }

  /** Takes points in order of x. One with no finite value is left out. */
  public void add(double x, double y) {
    if (!Double.isFinite(y)) {
      return;
    }
    if (runs == 0) {
      firstX = x;
      firstY = y;
    }
    lastX = x;
    lastY = y;
    if (room == 0) {
      if (runs == MOST_RUNS) {
        joinPairs();
      }
      empty(runs++);
      room = runLength;
    }
    room--;
    include(runs - 1, x, y);
  }

  private void empty(int run) {
    lowY[run] = Double.POSITIVE_INFINITY;
    highY[run] = Double.NEGATIVE_INFINITY;
  }

  private void include(int run, double x, double y) {
    if (y < lowY[run]) {
      lowX[run] = x;
      lowY[run] = y;
    }
    if (y > highY[run]) {
      highX[run] = x;
      highY[run] = y;
    }
  }

  private void joinPairs() {
    for (int run = 1; run < runs; run++) {
      if (run % 2 == 0) {
        empty(run / 2);
      }
      include(run / 2, lowX[run], lowY[run]);
      include(run / 2, highX[run], highY[run]);
    }
    runs /= 2;
    runLength *= 2;
  }

  /** The points so far. */
  public Plot.Curve named(String name) {
    Points points = new Points();
    if (runs > 0) {
      points.add(firstX, firstY);
      for (int run = 0; run < runs; run++) {
        boolean rises = lowX[run] <= highX[run];
        points.add((rises ? lowX : highX)[run], (rises ? lowY : highY)[run]);
        points.add((rises ? highX : lowX)[run], (rises ? highY : lowY)[run]);
      }
      points.add(lastX, lastY);
    }
    return new Plot.Curve(name, points.places.build().toArray(), points.values.build().toArray());
  }

  /** Points without repeats. */
  private static final class Points {
    private final DoubleStream.Builder places = DoubleStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();
    private double place = Double.NaN;
    private double value = Double.NaN;

    void add(double x, double y) {
      if (x != place || y != value) {
        places.add(x);
        values.add(y);
        place = x;
        value = y;
      }
    }
  }
}
