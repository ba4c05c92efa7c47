package schwirl.io.snapshot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import schwirl.decomposition.diagnostics.field.FieldSamplers;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.io.file.Disk;
import schwirl.io.file.Hdf5;
import schwirl.io.file.RunFolder;

/** One rank's cells of a snapshot, which go to one or more HDF5 files. */
public final class Snapshot {
  private static final int VERSION = 3;

  static final Pattern FILE =
      Pattern.compile(
          "snapshot-(\\d{1,9})-step-(\\d{1,18})-rank-\\d+-part-\\d+\\.h5",
          Pattern.UNICODE_CHARACTER_CLASS);

  /** Stands for {@link SnapshotPart#stem} in {@link #grids}. */
  static final String STEM = "{snapshot}";

  /** A reader can take the files one at a time, so this bounds the memory that it needs. */
  private static final int CELLS_IN_FILE = 1 << 17;

  private final RunFolder folder;
  private final Domain domain;
  private final double time;
  private final long step;
  private final int number;
  private final List<Quantity> quantities;
  private final FieldSamplers samplers;

  /**
   * Takes what the files need of the flow, and works out no field yet. Collective.
   *
   * @param extra the fields beyond the standard ones
   * @param number of the snapshot within its run
   * @param keep gives an array of the state in a form that lasts until the files are written
   */
  public Snapshot(
      RunFolder folder,
      FlowView flow,
      List<Quantity> extra,
      long step,
      int number,
      UnaryOperator<double[]> keep) {
    this.folder = folder;
    this.step = step;
    this.number = number;
    domain = flow.domain();
    time = flow.time();
    quantities =
        Stream.concat(Quantity.STANDARD.stream(), extra.stream())
            .filter(quantity -> quantity.components(domain.mesh().dimension()) > 0)
            .toList();
    samplers = new FieldSamplers(flow, quantities);
    samplers.detach(keep);
  }

  private Map<Path, List<Tile>> files(String stem) {
    Map<Path, List<Tile>> files = new LinkedHashMap<>();
    for (List<Tile> part : parts(domain)) {
      String name = SnapshotPart.name(stem, domain.communicator().rank(), files.size());
      files.put(folder.fields().resolve(name), part);
    }
    return files;
  }

  /** This rank's part of an entry in the index. It serves for every snapshot of the same domain. */
  public String grids() {
    StringBuilder grids = new StringBuilder();
    files(STEM)
        .forEach(
            (file, tiles) ->
                tiles.forEach(
                    tile ->
                        grids.append(
                            Xdmf.grid(
                                tile, quantities, folder.path().relativize(file).toString()))));
    return grids.toString();
  }

  /** Works out the fields and writes the files, on any thread. It makes no collective call. */
  public void write() throws IOException {
    Disk.writing(folder.fields(), () -> Files.createDirectories(folder.fields()));
    double stripWidth = Tile.stripWidth(domain.mesh());
    for (Map.Entry<Path, List<Tile>> file : files(SnapshotPart.stem(number, step)).entrySet()) {
      Hdf5.write(
          file.getKey(),
          hdf -> {
            hdf.putAttribute("format", "schwirl-fields");
            hdf.putAttribute("version", VERSION);
            hdf.putAttribute("time", time);
            hdf.putAttribute("step", step);
            file.getValue().forEach(tile -> tile.putIn(hdf, quantities, samplers, stripWidth));
          });
    }
  }

  /** The tiles of each of this rank's files. */
  static List<List<Tile>> parts(Domain domain) {
    List<List<Tile>> parts = new ArrayList<>();
    long room = 0;
    for (int s = 0; s < domain.subdomains().size(); s++) {
      for (Tile tile : Tile.of(domain, s, CELLS_IN_FILE)) {
        if (tile.cells().cells() > room) {
          parts.add(new ArrayList<>());
          room = CELLS_IN_FILE;
        }
        parts.getLast().add(tile);
        room -= tile.cells().cells();
      }
    }
    return parts;
  }
}
