package schwirl.analysis.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import schwirl.analysis.section.Raster;
import schwirl.decomposition.geometry.Bounds;
import schwirl.solver.grid.Point;

class PaletteTest {
  @Test
  void aThinWallLayerDoesNotWashOutTheWake() {
    double[] values = IntStream.range(0, 10_000).mapToDouble(n -> n < 50 ? 40 : -1).toArray();
    assertThat(Palette.fitting(values, true).high()).isEqualTo(1);
  }

  @Test
  void aThinLayerInStillGasKeepsItsShades() {
    double[] values = IntStream.range(0, 10_000).mapToDouble(n -> n < 80 ? -n : 1e-9).toArray();
    assertThat(Palette.fitting(values, true).high()).isBetween(70.0, 79.0);
  }

  @Test
  void aFieldThatIsNegativeEverywhereKeepsItsRange() {
    Palette palette = Palette.fitting(new double[] {-3, -2}, false);
    assertThat(List.of(palette.low(), palette.high())).containsExactly(-3.0, -2.0);
  }

  @Test
  void aWeakReverseFlowIsBlueOnAGroundThatIsWhiteAtZero() {
    double[] values = {-0.2, 0, 1.2};
    BufferedImage image =
        Palette.pale(values)
            .paint(new Raster(new Bounds(Point.ZERO, new Point(3, 1, 0)), 3, 1, values));
    List<Color> colours =
        IntStream.range(0, 3).mapToObj(n -> new Color(image.getRGB(n, 0))).toList();
    assertThat(colours.get(0).getBlue() - colours.get(0).getRed()).isGreaterThan(40);
    assertThat(List.of(colours.get(1).getRed(), colours.get(1).getBlue()))
        .allMatch(part -> part > 248);
    assertThat(colours.get(2).getRed() - colours.get(2).getBlue()).isGreaterThan(80);
  }

  @Test
  void stillGasHasAScaleAllTheSame() {
    assertThat(Palette.fitting(new double[] {0, 0, Double.NaN}, true).high()).isEqualTo(1);
  }
}
