package schwirl.analysis.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import schwirl.analysis.figure.Palette;
import schwirl.decomposition.geometry.Bounds;
import schwirl.solver.grid.Point;

class FieldChartsTest {
  private static final int SIZE = 101;

  /** No two pixels have the same colour, and none is grey. */
  private static int colour(int pixel) {
    return new Color(255, pixel / SIZE, pixel % SIZE).getRGB();
  }

  @Test
  void aFieldIsFramedPixelForPixel() {
    BufferedImage content = new BufferedImage(SIZE, SIZE, BufferedImage.TYPE_INT_RGB);
    IntStream.range(0, SIZE * SIZE).forEach(n -> content.setRGB(n % SIZE, n / SIZE, colour(n)));
    BufferedImage chart =
        new FieldCharts(1)
            .field(
                new MapPanel("title", content, new Bounds(Point.ZERO, new Point(1, 1, 0))),
                "label",
                new Palette(0, 1, List.of(Color.WHITE, Color.BLACK)));
    int width = chart.getWidth();
    List<Integer> pixels =
        IntStream.of(chart.getRGB(0, 0, width, chart.getHeight(), null, 0, width)).boxed().toList();
    // The frame is drawn over the outermost pixels.
    int corner = pixels.indexOf(colour(2 * SIZE + 2));
    int inner = SIZE - 4;
    assertThat(chart.getRGB(corner % width, corner / width, inner, inner, null, 0, inner))
        .isEqualTo(content.getRGB(2, 2, inner, inner, null, 0, inner));
  }
}
