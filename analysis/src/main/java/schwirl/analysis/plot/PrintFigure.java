package schwirl.analysis.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;

/** A plot as a figure for print: a column wide, with marks that differ in grey too. */
final class PrintFigure {
  private static final int WIDTH = 600;
  private static final int PANEL_HEIGHT = 420;

  /** Pixels for each unit of the layout, which is over 300 to the inch at 15 cm. */
  private static final int SHARPNESS = 3;

  /** Half the width of an error bar's cap, as a share of the axis. */
  private static final double CAP = 0.007;

  private static final int BAND_ALPHA = 40;

  private PrintFigure() {}

  static BufferedImage of(Plot plot) {
    JFreeChart chart = new Charts().chart(plot);
    List<XYPlot> drawn = ((CombinedDomainXYPlot) chart.getPlot()).getSubplots();
    for (int n = 0; n < drawn.size(); n++) {
      decorate(drawn.get(n), plot.panels().get(n), AxisLimits.along(plot));
    }
    chart
        .getLegend()
        .setVisible(plot.panels().stream().anyMatch(panel -> panel.curves().size() > 1));
    chart.setPadding(new RectangleInsets(8, 4, 4, 16));
    int height = PANEL_HEIGHT * drawn.size();
    BufferedImage image =
        new BufferedImage(SHARPNESS * WIDTH, SHARPNESS * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.scale(SHARPNESS, SHARPNESS);
    chart.draw(canvas, new Rectangle(WIDTH, height));
    canvas.dispose();
    return image;
  }

  private static void decorate(XYPlot drawn, Plot.Panel panel, AxisLimits along) {
    XYLineAndShapeRenderer lines = (XYLineAndShapeRenderer) drawn.getRenderer();
    List<Shape> marks =
        List.of(
            new Ellipse2D.Double(-3.5, -3.5, 7, 7),
            new Rectangle2D.Double(-3, -3, 6, 6),
            ShapeUtils.createUpTriangle(4),
            ShapeUtils.createDiamond(4.5f),
            ShapeUtils.createDownTriangle(4));
    for (int series = 0; series < panel.curves().size(); series++) {
      Plot.Curve curve = panel.curves().get(series);
      Color colour = (Color) lines.getSeriesPaint(series);
      lines.setSeriesShape(series, marks.get(series % marks.size()));
      if (curve.style() == Plot.Style.BAND || curve.style() == Plot.Style.SHADED) {
        band(lines, series, curve, colour);
        continue;
      }
      for (int n = 0; n < curve.x().length; n++) {
        if (curve.errorAt(n) > 0 && Double.isFinite(curve.y()[n])) {
          for (Line2D line : bar(curve.x()[n], curve.y()[n], curve.errorAt(n), along)) {
            drawn.addAnnotation(
                new XYLineAnnotation(
                    line.getX1(),
                    line.getY1(),
                    line.getX2(),
                    line.getY2(),
                    new BasicStroke(1),
                    colour));
          }
        }
      }
    }
  }

  private static List<Line2D> bar(double x, double y, double error, AxisLimits along) {
    double cap =
        CAP
            * (along.logarithmic()
                ? x * Math.log(along.high() / along.low())
                : along.high() - along.low());
    return List.of(
        new Line2D.Double(x, y - error, x, y + error),
        new Line2D.Double(x - cap, y - error, x + cap, y - error),
        new Line2D.Double(x - cap, y + error, x + cap, y + error));
  }

  private static void band(
      XYLineAndShapeRenderer lines, int series, Plot.Curve curve, Color colour) {
    lines.setSeriesShapesVisible(series, false);
    if (curve.style() == Plot.Style.BAND) {
      lines.setSeriesStroke(
          series,
          new BasicStroke(
              1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0));
    }
    List<Integer> points =
        IntStream.range(0, curve.x().length)
            .filter(n -> Double.isFinite(curve.y()[n]))
            .boxed()
            .toList();
    double[] outline =
        DoubleStream.concat(
                points.stream()
                    .flatMapToDouble(
                        n -> DoubleStream.of(curve.x()[n], curve.y()[n] - curve.errorAt(n))),
                points.reversed().stream()
                    .flatMapToDouble(
                        n -> DoubleStream.of(curve.x()[n], curve.y()[n] + curve.errorAt(n))))
            .toArray();
    lines.addAnnotation(
        new XYPolygonAnnotation(
            outline,
            null,
            null,
            new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), BAND_ALPHA)),
        Layer.BACKGROUND);
  }
}
