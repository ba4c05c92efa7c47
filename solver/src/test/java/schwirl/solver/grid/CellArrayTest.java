package schwirl.solver.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CellArrayTest {
  private static Grid grid(int... cells) {
    return new Grid(
        Arrays.stream(cells)
            .mapToObj(count -> new Spacing(new double[count + 1], new double[count + 4]))
            .toList());
  }

  @Property(seed = "3", tries = 100)
  void aBoxArrivesWholeByCopyAndByPackingAndNothingElseChanges(@ForAll long seed) {
    Random random = new Random(seed);
    Grid from = grid(9, 5, 4);
    Grid into = grid(17, 6, 7);
    Box box =
        Box.sized(random.nextInt(1, 9), random.nextInt(1, 5), random.nextInt(1, 4))
            .placedAt(
                Box.cell(random.nextInt(-2, 2), random.nextInt(-2, 2), random.nextInt(-2, 2)));
    Box target = box.moved(0, 3).moved(2, 1);
    CellArray source =
        new CellArray(from, random.doubles(3L * from.variableStride(), 1, 2).toArray());
    CellArray copied = new CellArray(into, 3);
    source.copyTo(box, copied, target);
    double[] packed = new double[5 + 3 * (int) box.cells()];
    source.pack(box, packed, 5);
    CellArray unpacked = new CellArray(into, 3);
    unpacked.unpack(packed, 5, target);

    assertThat(unpacked.raw()).isEqualTo(copied.raw());
    assertThat(Arrays.stream(copied.raw()).filter(value -> value != 0).count())
        .isEqualTo(3 * box.cells());
    box.forEach(
        (i, j, k) ->
            assertThat(copied.get(2, into.index(i + 3, j, k + 1)))
                .isEqualTo(source.get(2, from.index(i, j, k))));
  }

  /** Kernels would read such an array at the wrong places, and in silence. */
  @Test
  void anArrayBeyondTheKernelsIndicesIsRefused() {
    assertThatThrownBy(() -> grid(16_000, 16_000).newArray(5)).hasMessageContaining("too large");
  }
}
