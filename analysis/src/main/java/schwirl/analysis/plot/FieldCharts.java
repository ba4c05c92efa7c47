package schwirl.analysis.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.stream.DoubleStream;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import schwirl.analysis.figure.Palette;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.text.MessageFormats;

/** Puts a title, axes and a colour bar around a picture, with JFreeChart. Lengths are in points. */
final class FieldCharts {
  private static final int TOP = 44;
  private static final int BOTTOM = 56;
  private static final int LEFT = 84;
  private static final int GAP = 24;
  private static final int BAR = 20;
  private static final int RIGHT = 110;

  private final Charts charts = new Charts();
  private final int density;

  /** Takes the pixels to a point, of which each picture's width and height must be multiples. */
  FieldCharts(int density) {
    this.density = density;
  }

  /** A field with its axes and its colour bar. */
  BufferedImage field(MapPanel panel, String label, Palette palette) {
    int width = panel.image().getWidth() / density;
    int height = panel.image().getHeight() / density;
    int left = room(panel.view().from(1), panel.view().to(1), LEFT);
    int right = room(palette.low(), palette.high(), RIGHT);
    // The name of the colour bar is centred on it, and may be longer.
    int above = Math.max(TOP, (width(label, charts.font) - height) / 2 + GAP / 2);
    BufferedImage image =
        sheet(
            left + Math.max(width + GAP + BAR + right, width(panel.title(), charts.bold) + GAP),
            above + height + BOTTOM);
    Graphics2D canvas = titled(image, panel.title(), left);
    framed(panel, left, true)
        .draw(canvas, new Rectangle(0, above, left + width, height + BOTTOM), null, null, null);

    NumberAxis hidden = charts.axis("", 0, 1);
    hidden.setVisible(false);
    XYPlot bar =
        framed(
            palette.bar(density * BAR, density * height),
            hidden,
            charts.axis(label, palette.low(), palette.high()),
            0,
            right);
    bar.setRangeAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    bar.draw(
        canvas,
        new Rectangle(left + width + GAP, above, BAR + right, height + BOTTOM),
        null,
        null,
        null);

    canvas.dispose();
    return image;
  }

  /** A drawing of a view, with its axes. */
  BufferedImage map(MapPanel panel, boolean hasY) {
    int width = panel.image().getWidth() / density;
    int height = panel.image().getHeight() / density;
    int left = room(panel.view().from(1), panel.view().to(1), LEFT);
    BufferedImage image =
        sheet(
            left + Math.max(width, width(panel.title(), charts.bold)) + GAP, TOP + height + BOTTOM);
    Graphics2D canvas = titled(image, panel.title(), left);
    framed(panel, left, hasY)
        .draw(canvas, new Rectangle(0, TOP, left + width, height + BOTTOM), null, null, null);
    canvas.dispose();
    return image;
  }

  private BufferedImage sheet(int width, int height) {
    return Charts.sheet(density * width, density * height);
  }

  private static int width(String text, Font style) {
    return (int) style.getStringBounds(text, new FontRenderContext(null, true, false)).getWidth();
  }

  /** The width beside a picture that an axis needs for its name and its longest possible number. */
  private int room(double low, double high, int least) {
    double step = Math.pow(10, Math.floor(Math.log10((high - low) / Charts.MOST_TICKS)));
    int longest =
        DoubleStream.of(low, high)
            .map(end -> (10 * Math.rint(end / step / 10) + 1) * step)
            .mapToInt(tick -> width(MessageFormats.number(tick, Charts.DIGITS), charts.font))
            .max()
            .orElseThrow();
    return Math.max(least, longest + 2 * GAP);
  }

  private Graphics2D titled(BufferedImage image, String title, int left) {
    Graphics2D canvas = image.createGraphics();
    canvas.scale(density, density);
    canvas.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    canvas.setColor(Color.BLACK);
    canvas.setFont(charts.bold);
    canvas.drawString(title, left, TOP - 16);
    return canvas;
  }

  private XYPlot framed(MapPanel panel, int left, boolean hasY) {
    Bounds view = panel.view();
    NumberAxis up = charts.axis(panel.up(), view.from(1), view.to(1));
    up.setVisible(hasY);
    return framed(
        panel.image(), charts.axis(panel.across(), view.from(0), view.to(0)), up, left, 0);
  }

  /** Fixed room for the axes keeps the picture's pixels, and so its proportions. */
  private XYPlot framed(BufferedImage content, NumberAxis x, NumberAxis y, int left, int right) {
    XYPlot plot =
        new XYPlot(null, x, y, new XYLineAndShapeRenderer()) {
          // JFreeChart's own stretches the picture by a pixel, which doubles its middle row and
          // column.
          @Override
          public void drawBackgroundImage(Graphics2D canvas, Rectangle2D area) {
            canvas.drawImage(
                content,
                (int) area.getX(),
                (int) area.getY(),
                content.getWidth() / density,
                content.getHeight() / density,
                null);
          }
        };
    AxisSpace space = new AxisSpace();
    space.setLeft(left);
    space.setRight(right);
    space.setBottom(BOTTOM);
    plot.setFixedDomainAxisSpace(space);
    plot.setFixedRangeAxisSpace(space);
    plot.setInsets(RectangleInsets.ZERO_INSETS);

    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    return plot;
  }
}
