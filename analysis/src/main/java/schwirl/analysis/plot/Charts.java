package schwirl.analysis.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.TickUnit;
import org.jfree.chart.axis.TickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import schwirl.decomposition.text.MessageFormats;

/** Draws with JFreeChart, which needs a font. */
final class Charts {
  static final int MOST_TICKS = 14;
  static final int DIGITS = 14;
  private static final int GAP = 24;
  private static final List<Color> LINES =
      List.of(
          new Color(0x1f5fa8),
          new Color(0xd55e00),
          new Color(0x009e73),
          new Color(0xcc79a7),
          new Color(0x7a5c00),
          new Color(0x56b4e9));

  final Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
  final Font bold = font.deriveFont(Font.BOLD, 16);

  /** Pictures one above another. It needs no font. */
  static BufferedImage stack(List<BufferedImage> pictures) {
    if (pictures.size() == 1) {
      return pictures.getFirst();
    }
    BufferedImage image =
        sheet(
            pictures.stream().mapToInt(BufferedImage::getWidth).max().orElseThrow(),
            pictures.stream().mapToInt(BufferedImage::getHeight).sum());
    Graphics2D canvas = image.createGraphics();
    int top = 0;
    for (BufferedImage picture : pictures) {
      canvas.drawImage(picture, 0, top, null);
      top += picture.getHeight();
    }
    canvas.dispose();
    return image;
  }

  static BufferedImage sheet(int width, int height) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, width, height);
    canvas.dispose();
    return image;
  }

  /** Panels of curves, one above another, over one axis. */
  BufferedImage curves(Plot plot) {
    JFreeChart chart = chart(plot);
    // The legend is a subtitle too.
    int remarks = chart.getSubtitleCount() - 1;
    return chart.createBufferedImage(
        1000, 130 + 220 * plot.panels().size() + 20 * remarks, BufferedImage.TYPE_INT_RGB, null);
  }

  JFreeChart chart(Plot plot) {
    List<Plot.Panel> panels = plot.panels();
    CombinedDomainXYPlot stack =
        new CombinedDomainXYPlot(axis(plot.along(), AxisLimits.along(plot)));
    List<String> remarks = new ArrayList<>();
    stack.setGap(16);
    Map<String, Color> colours = new HashMap<>();
    for (Plot.Panel panel : panels) {
      DefaultXYDataset data = new DefaultXYDataset();
      XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, false);
      lines.setDrawSeriesLineAsPath(true);
      for (Plot.Curve curve : panel.curves()) {
        int series = data.getSeriesCount();
        data.addSeries(curve.name(), new double[][] {curve.x(), curve.y()});
        lines.setSeriesVisibleInLegend(series, !colours.containsKey(curve.name()));
        colours.putIfAbsent(curve.name(), LINES.get(colours.size() % LINES.size()));
        lines.setSeriesLinesVisible(series, curve.style() != Plot.Style.MARKS);
        lines.setSeriesShapesVisible(
            series, curve.style() != Plot.Style.LINE && curve.style() != Plot.Style.BROKEN);
        lines.setSeriesShapesFilled(series, curve.style() != Plot.Style.DASHED);
        lines.setSeriesShape(series, new Ellipse2D.Double(-3, -3, 6, 6));
        lines.setSeriesPaint(series, colours.get(curve.name()));
        lines.setSeriesStroke(
            series,
            new BasicStroke(
                1.6f,
                BasicStroke.CAP_ROUND,
                BasicStroke.JOIN_ROUND,
                1,
                curve.style() == Plot.Style.DASHED || curve.style() == Plot.Style.BROKEN
                    ? new float[] {6, 6}
                    : null,
                0));
      }
      AxisLimits limits = AxisLimits.of(panel);
      if (!limits.remark().isEmpty()) {
        remarks.add(panel.label() + ": " + limits.remark());
      }
      XYPlot drawn = new XYPlot(data, null, axis(panel.label(), limits), lines);
      drawn.setRangeZeroBaselineVisible(panel.fit() == Plot.Fit.WITH_ZERO);
      if (panel.curves().stream()
          .anyMatch(
              curve -> curve.style() == Plot.Style.BROKEN || curve.style() == Plot.Style.SHADED)) {
        drawn.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
      }
      stack.add(drawn);
    }
    JFreeChart chart = new JFreeChart(plot.title(), bold, stack, true);
    remarks.forEach(remark -> chart.addSubtitle(new TextTitle(remark, font)));
    // The last number of the axis is centred on its end.
    chart.setPadding(new RectangleInsets(4, 0, 0, GAP));
    chart.getLegend().setItemFont(font);
    chart.setBackgroundPaint(Color.WHITE);
    return chart;
  }

  private ValueAxis axis(String label, AxisLimits limits) {
    if (limits.logarithmic()) {
      LogAxis axis = doublings(label);
      axis.setRange(limits.low(), limits.high());
      return axis;
    }
    NumberAxis axis = axis(label, limits.low(), limits.high());
    if (limits.whole() && limits.high() < 1e9) {
      axis.setStandardTickUnits(new SparseTickUnits(NumberAxis.createIntegerTickUnits(), axis));
    }
    return axis;
  }

  private LogAxis doublings(String label) {
    LogAxis axis = new LogAxis(label);
    axis.setBase(2);
    axis.setLabelFont(font);
    axis.setTickLabelFont(font);
    axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    axis.setNumberFormatOverride(new Ticks(0));
    return axis;
  }

  NumberAxis axis(String label, double from, double to) {
    NumberAxis axis = new NumberAxis(label);
    axis.setRange(from, to);
    axis.setLabelFont(font);
    axis.setTickLabelFont(font);
    // JFreeChart would judge the room for labels by those of the two ends alone.
    axis.setStandardTickUnits(new SparseTickUnits(NumberAxis.createStandardTickUnits(), axis));
    axis.setNumberFormatOverride(new Ticks(1e-9 * (to - from)));
    return axis;
  }

  /** Tick units that put few ticks on an axis, whatever its range comes to be. */
  private record SparseTickUnits(TickUnitSource all, NumberAxis axis) implements TickUnitSource {
    @Override
    public TickUnit getLargerTickUnit(TickUnit unit) {
      return all.getLargerTickUnit(unit);
    }

    @Override
    public TickUnit getCeilingTickUnit(TickUnit unit) {
      return getCeilingTickUnit(unit.getSize());
    }

    @Override
    public TickUnit getCeilingTickUnit(double size) {
      return all.getCeilingTickUnit(Math.max(size, axis.getRange().getLength() / MOST_TICKS));
    }
  }

  /** Numbers as the messages show them. */
  private static final class Ticks extends NumberFormat {
    /** A tick nearer to zero than this is zero, but for rounding. */
    private final double zero;

    Ticks(double zero) {
      this.zero = zero;
    }

    @Override
    public StringBuffer format(double number, StringBuffer text, FieldPosition field) {
      return text.append(MessageFormats.number(Math.abs(number) < zero ? 0 : number, DIGITS));
    }

    @Override
    public StringBuffer format(long number, StringBuffer text, FieldPosition field) {
      return text.append(number);
    }

    @Override
    public Number parse(String text, ParsePosition position) {
      throw new UnsupportedOperationException("ticks are only written");
    }
  }
}
