package schwirl.analysis.figure;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.List;
import schwirl.decomposition.geometry.Bounds;
import schwirl.solver.grid.Point;

/** Draws contours and streamlines over a field. Lengths are in points. */
final class LinePainter {
  private static final float THIN = 0.75f;
  private static final float BOLD = 1.7f;
  private static final float DASH = 4;
  private static final double ARROW = 7;

  /** A line that is shorter than this has no room for an arrow. */
  private static final double SHORTEST_WITH_ARROW = 14 * ARROW;

  private static final double BETWEEN_ARROWS = 420;

  private LinePainter() {}

  /** Takes a picture of a view, and its pixels to a point. */
  static BufferedImage over(BufferedImage field, Bounds view, List<Line> lines, int density) {
    if (lines.isEmpty()) {
      return field;
    }
    BufferedImage image = OutlinePainter.inFullColour(field);
    Graphics2D canvas = image.createGraphics();
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    canvas.scale(density, density);
    canvas.setColor(OutlinePainter.COLOUR);
    double across = image.getWidth() / view.length(0) / density;
    double up = image.getHeight() / view.length(1) / density;
    for (Line line : lines) {
      List<Point> points =
          line.points().stream()
              .map(at -> new Point((at.x() - view.from(0)) * across, (view.to(1) - at.y()) * up, 0))
              .toList();
      canvas.setStroke(
          new BasicStroke(
              line.kind() == Line.Kind.DIVIDING ? BOLD : THIN,
              BasicStroke.CAP_BUTT,
              BasicStroke.JOIN_ROUND,
              1,
              line.kind() == Line.Kind.NEGATIVE_CONTOUR ? new float[] {DASH, 0.7f * DASH} : null,
              0));
      canvas.draw(path(points));
      if (line.kind() == Line.Kind.STREAMLINE) {
        arrows(canvas, points);
      }
    }
    canvas.dispose();
    return image;
  }

  private static Path2D path(List<Point> points) {
    Path2D path = new Path2D.Double();
    path.moveTo(points.getFirst().x(), points.getFirst().y());
    points.stream().skip(1).forEach(at -> path.lineTo(at.x(), at.y()));
    return path;
  }

  private static void arrows(Graphics2D canvas, List<Point> points) {
    double[] arcs = new double[points.size()];
    for (int n = 1; n < arcs.length; n++) {
      arcs[n] = arcs[n - 1] + points.get(n).minus(points.get(n - 1)).length();
    }
    double length = arcs[arcs.length - 1];
    if (length < SHORTEST_WITH_ARROW) {
      return;
    }
    double gap = length / Math.max(1, Math.rint(length / BETWEEN_ARROWS));
    double due = 0.5 * gap;
    int tail = 0;
    for (int tip = 1; tip < arcs.length; tip++) {
      while (arcs[tip] - arcs[tail + 1] >= ARROW) {
        tail++;
      }
      if (arcs[tip] >= due) {
        Point chord = points.get(tip).minus(points.get(tail));
        Point back = chord.times(-ARROW / chord.length());
        Point base = points.get(tip).plus(back);
        Point side = new Point(back.y(), -back.x(), 0).times(0.35);
        canvas.fill(path(List.of(points.get(tip), base.plus(side), base.minus(side))));
        due += gap;
      }
    }
  }
}
