package schwirl.io.snapshot;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.io.casefile.output.SlicePlane;
import schwirl.io.file.AppendOnlyFile;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;
import schwirl.solver.grid.Box;

/** The files of one snapshot, from which a plane can be read. */
public record StoredSnapshot(List<Path> files) {
  /**
   * A tile's cells in a plane, in that plane's coordinates.
   *
   * @param x its grid lines, as {@code y} has
   * @param values with x running fastest; NaN in a cell that a body covers. A cut cell gives those
   *     of its largest piece of gas
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Slice(double[] x, double[] y, double[] values) {}

  /** Those that a run's index lists as whole, in order. */
  public static List<StoredSnapshot> in(RunFolder folder) throws IOException {
    Map<Integer, List<Path>> byNumber = new TreeMap<>();
    AppendOnlyFile.scan(
        folder.fieldIndex(),
        (line, _) -> {
          Xdmf.CLOSED
              .matcher(SnapshotPart.asciiDigits(line))
              .results()
              .forEach(closed -> byNumber.put(Integer.valueOf(closed.group(1)), new ArrayList<>()));
          return true;
        });
    for (SnapshotPart file : SnapshotPart.in(folder)) {
      byNumber.getOrDefault(file.number(), new ArrayList<>()).add(file.path());
    }
    return byNumber.values().stream()
        .filter(files -> !files.isEmpty())
        .map(StoredSnapshot::new)
        .toList();
  }

  /** Hands out every tile's slice of those of some fields that it holds. Returns the time. */
  public double read(
      List<FieldComponent> fields, SlicePlane plane, BiConsumer<FieldComponent, Slice> taker)
      throws IOException {
    double time = 0;
    for (Path file : files) {
      try (HdfFile hdf = new HdfFile(file)) {
        time = ((Number) hdf.getAttribute("time").getData()).doubleValue();
        hdf.getChildren().values().forEach(tile -> read((Group) tile, fields, plane, taker));
      } catch (HdfException e) {
        throw new IOException("Cannot read %s: %s.".formatted(file, Disk.reason(e)), e);
      }
    }
    return time;
  }

  private static void read(
      Group tile,
      List<FieldComponent> fields,
      SlicePlane plane,
      BiConsumer<FieldComponent, Slice> taker) {
    IntFunction<double[]> lines =
        coordinate -> (double[]) tile.getDatasetByPath(plane.name(coordinate)).getData();
    double[] x = lines.apply(0);
    double[] y = lines.apply(1);
    boolean spatial = tile.getChildren().containsKey("z");
    double[] faces = spatial ? lines.apply(2) : new double[0];
    int layer =
        spatial ? (int) Arrays.stream(faces).filter(face -> face <= plane.at()).count() - 1 : 0;
    if (layer < 0 || layer == faces.length - 1) {
      return;
    }
    Box cells = plane.spatial(new Box(0, x.length - 1, 0, y.length - 1, layer, layer + 1));
    int columns = plane.normal() == 0 ? faces.length - 1 : x.length - 1;
    for (FieldComponent field : fields) {
      // A restart may have added a field, but a snapshot without a standard one is damaged.
      if (!Quantity.STANDARD.contains(field.quantity())
          && !tile.getChildren().containsKey(field.quantity().key())) {
        continue;
      }
      Dataset data = tile.getDatasetByPath(field.quantity().key());
      int[] shape = data.getDimensions();
      int parts = shape[shape.length - 1] / columns;
      // In 2D the vorticity has only its part along z.
      int part = Math.min(field.component(), parts - 1);
      Stream<double[]> rows =
          spatial
              ? Arrays.stream(
                      (double[][][])
                          data.getData(
                              new long[] {cells.z0(), cells.y0(), (long) parts * cells.x0()},
                              new int[] {cells.size(2), cells.size(1), parts * cells.size(0)}))
                  .flatMap(Arrays::stream)
              : Arrays.stream((double[][]) data.getData());
      taker.accept(
          field,
          new Slice(
              x,
              y,
              rows.flatMapToDouble(
                      row ->
                          IntStream.range(0, cells.size(0)).mapToDouble(i -> row[parts * i + part]))
                  .toArray()));
    }
  }
}
