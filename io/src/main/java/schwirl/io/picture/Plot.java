package schwirl.io.picture;

import java.awt.AWTError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import schwirl.io.Disk;

/** Panels of curves, one above another, over one axis. */
public record Plot(String title, String along, List<Panel> panels) {
  /** A named line, or with {@code marks} its points alone. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Curve(String name, double[] x, double[] y, boolean marks) {
    public Curve(String name, double[] x, double[] y) {
      this(name, x, y, false);
    }
  }

  /** Some curves with one scale. */
  public record Panel(String label, List<Curve> curves) {}

  /**
   * Writes plots, one above another, as a PNG file. False, with a notice, on a machine that cannot
   * draw them.
   */
  public static boolean write(Path file, List<Plot> plots, Consumer<String> notices)
      throws IOException {
    byte[] png;
    try {
      png =
          Pictures.png(
              Charts.stack(
                  plots.stream()
                      .map(plot -> new Charts().curves(plot.title, plot.along, plot.panels))
                      .toList()));
    } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
      notices.accept(
          "%s was not drawn: %s. It needs fontconfig and a font.".formatted(file, Disk.reason(e)));
      return false;
    }
    Disk.replace(file, png);
    return true;
  }
}
