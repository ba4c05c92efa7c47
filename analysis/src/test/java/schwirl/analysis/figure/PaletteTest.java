package schwirl.analysis.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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
  void stillGasHasAScaleAllTheSame() {
    assertThat(Palette.fitting(new double[] {0, 0, Double.NaN}, true).high()).isEqualTo(1);
  }
}
