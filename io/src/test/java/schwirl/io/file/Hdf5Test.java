package schwirl.io.file;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.nio.FileChannelFromSeekableByteChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import schwirl.solver.grid.Box;

class Hdf5Test {
  private static final double[] DENSITY = new Random(1).doubles(400).toArray();

  @TempDir Path folder;

  /** Takes only so many bytes at a time, as the system may. */
  private static final class ShortWrites extends FileChannelFromSeekableByteChannel {
    private final FileChannel file;
    private final int most;

    ShortWrites(FileChannel file, int most) {
      super(file);
      this.file = file;
      this.most = most;
    }

    @Override
    public int write(ByteBuffer bytes) throws IOException {
      int taken = write(bytes, file.position());
      file.position(file.position() + taken);
      return taken;
    }

    @Override
    public int write(ByteBuffer bytes, long position) throws IOException {
      int taken =
          file.write(bytes.slice(bytes.position(), Math.min(most, bytes.remaining())), position);
      bytes.position(bytes.position() + taken);
      return taken;
    }
  }

  private static void fill(Hdf5Group root) {
    root.putAttribute("time", 0.5);
    WritableGroup group = root.putGroup("tile");
    group.putDataset("density", DENSITY);
    Hdf5.putVectors(group, "velocity", new double[][] {{1, 2, 3, 4, 5, 6}}, 3);
    root.putRows(
        "rows",
        new Hdf5Rows(
            Box.sized(2, 1, 2), 3, 2, (_, k, row) -> Arrays.setAll(row, i -> 10.0 * k + i)));
  }

  private Path writeInBlockBoxes(int most) throws IOException {
    Path path = folder.resolve("pieces.h5");
    try (FileChannel file = FileChannel.open(path, CREATE, WRITE)) {
      Hdf5Group root = new Hdf5Group();
      fill(root);
      Hdf5.write(new ShortWrites(file, most), root);
    }
    return path;
  }

  @Test
  void shortWritesGiveTheSameFile() throws IOException {
    Path whole = folder.resolve("whole.h5");
    Hdf5.write(whole, Hdf5Test::fill);
    assertThat(writeInBlockBoxes(7)).hasSameBinaryContentAs(whole);
    try (HdfFile file = new HdfFile(whole)) {
      assertThat(file.getDatasetByPath("tile/density").getData()).isEqualTo(DENSITY);
      assertThat(file.getDatasetByPath("tile/velocity").getData())
          .isEqualTo(new double[][] {{1, 2, 3, 4, 5, 6}});
      assertThat(file.getDatasetByPath("tile/velocity_xyz").getData())
          .isEqualTo(new double[][][] {{{1, 2, 3}, {4, 5, 6}}});
      assertThat(file.getDatasetByPath("rows_xyz").getData())
          .isEqualTo(new double[][][][] {{{{0, 1}, {2, 3}}}, {{{10, 11}, {12, 13}}}});
    }
  }

  @Test
  void rowsThatStraddleTheBufferComeBackWhole() throws IOException {
    Random random = new Random(2);
    double[][] values = new double[3][];
    Arrays.setAll(values, _ -> random.doubles(20_001).toArray());
    Path path = folder.resolve("long.h5");
    Hdf5Rows.Source source = (j, _, row) -> System.arraycopy(values[j], 0, row, 0, row.length);
    Hdf5.write(
        path, root -> root.putRows("long", new Hdf5Rows(Box.sized(20_001, 3, 1), 2, 1, source)));
    try (HdfFile file = new HdfFile(path)) {
      assertThat(file.getDatasetByPath("long").getData()).isEqualTo(values);
    }
  }

  @Test
  void aFileSystemThatTakesNothingIsAFailure() {
    assertThatThrownBy(() -> writeInBlockBoxes(0)).hasMessageContaining("takes no more bytes");
  }
}
