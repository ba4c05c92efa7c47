package schwirl.analysis.plot;

import java.awt.AWTError;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import schwirl.io.file.Disk;

/**
 * Panels of curves, one above another, over one axis.
 *
 * @param logarithmic whether that axis is
 * @param reach places that the axis includes, even where no curve does
 */
public record Plot(
    String title, String along, boolean logarithmic, List<Panel> panels, List<Double> reach) {
  /** With an axis that ends where the curves do. */
  public Plot(String title, String along, boolean logarithmic, List<Panel> panels) {
    this(title, along, logarithmic, panels, List.of());
  }

  Plot titled(String other) {
    return new Plot(other, along, logarithmic, panels, reach);
  }

  /** How a curve is drawn. */
  public enum Style {
    LINE,
    MARKS,
    BOTH,
    DASHED,
    /** Dashed, never marked, and on top of the curves before it. */
    BROKEN,
    /** A dashed line, whose error is a shaded band. */
    BAND,
    /** The same with an unbroken line. */
    SHADED
  }

  /**
   * Named points.
   *
   * @param error half the length of each point's error bar; NaN for a point without one
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Curve(String name, double[] x, double[] y, Style style, double[] error) {
    public Curve(String name, double[] x, double[] y, Style style) {
      this(name, x, y, style, new double[0]);
    }

    public Curve(String name, double[] x, double[] y) {
      this(name, x, y, Style.LINE);
    }

    /** That of a point; 0 if it has none. */
    double errorAt(int point) {
      return point < error.length && Double.isFinite(error[point]) ? error[point] : 0;
    }
  }

  /** One panel on linear axes. */
  public static Plot of(String title, String along, String label, List<Curve> curves) {
    return new Plot(title, along, false, List.of(new Panel(label, curves)));
  }

  /** One panel over a linear axis. */
  public static Plot of(String along, Panel panel) {
    return new Plot("", along, false, List.of(panel));
  }

  /** How the range of a panel's values is chosen. */
  public enum Fit {
    ALL,
    /** To the values after an impulsive start, which jolts forces far off their later scale. */
    AFTER_START,
    FROM_ZERO,
    /** To all values and to zero, for a quantity whose sign matters. */
    WITH_ZERO,
    LOGARITHMIC
  }

  /**
   * Some curves with one scale.
   *
   * @param size that is natural to the quantity, beside which rounding about zero is nothing; 0 if
   *     none is known
   */
  public record Panel(String label, List<Curve> curves, Fit fit, double size) {
    public Panel(String label, List<Curve> curves) {
      this(label, curves, Fit.ALL, 0);
    }
  }

  /**
   * Writes plots, one above another, as a PNG file. False, with a notice, on a machine that cannot
   * draw them.
   */
  public static boolean write(Path file, List<Plot> plots, Consumer<String> notices)
      throws IOException {
    return write(file, () -> draw(plots), notices);
  }

  /** Likewise one plot, in the size and sharpness of a figure in print, with its error bars. */
  public boolean writeFigure(Path file, Consumer<String> notices) throws IOException {
    return write(file, () -> PrintFigure.of(this), notices);
  }

  private static boolean write(Path file, Supplier<BufferedImage> drawing, Consumer<String> notices)
      throws IOException {
    byte[] png;
    try {
      png = Pictures.png(drawing.get());
    } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
      notices.accept(
          "%s was not drawn: %s. It needs fontconfig and a font.".formatted(file, Disk.reason(e)));
      return false;
    }
    Disk.replace(file, png);
    return true;
  }

  /** One above another. */
  static BufferedImage draw(List<Plot> plots) {
    return Charts.stack(plots.stream().map(plot -> new Charts().curves(plot)).toList());
  }
}
