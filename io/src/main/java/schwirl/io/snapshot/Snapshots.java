package schwirl.io.snapshot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import schwirl.decomposition.diagnostics.field.FieldSamplers;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.file.Disk;
import schwirl.io.file.GcTrigger;
import schwirl.io.file.Hdf5;
import schwirl.io.file.RunFolder;

/** Writes one rank's cells of a snapshot. */
public final class Snapshots {
  private static final int VERSION = 2;

  static final Pattern FILE =
      Pattern.compile(
          "snapshot-(\\d{1,9})-step-(\\d{1,18})-rank-\\d+-part-\\d+\\.h5",
          Pattern.UNICODE_CHARACTER_CLASS);

  /** jhdf holds a whole file in memory, so this bounds what output adds to a run. */
  private static final int CELLS_IN_FILE = 1 << 17;

  private Snapshots() {}

  /**
   * Writes the current state, whose ghosts are set, and returns its grids for the index.
   * Collective.
   */
  public static String write(
      RunFolder folder,
      Domain domain,
      List<Quantity> extra,
      RunProgress progress,
      int number,
      GcTrigger gcTrigger)
      throws IOException {
    List<Quantity> quantities =
        Stream.concat(Quantity.STANDARD.stream(), extra.stream())
            .filter(quantity -> quantity.components(domain.mesh().dimension()) > 0)
            .toList();
    // Before anything can fail, as this is collective.
    FieldSamplers samplers = new FieldSamplers(domain, quantities);
    Disk.writing(folder.fields(), () -> Files.createDirectories(folder.fields()));
    double stripWidth = domain.mesh().geometry().bounds().length(0) / 20;
    StringBuilder grids = new StringBuilder();
    List<List<Tile>> parts = parts(domain);
    for (int part = 0; part < parts.size(); part++) {
      List<Tile> tiles = parts.get(part);
      Path file =
          folder
              .fields()
              .resolve(
                  SnapshotPart.name(number, progress.steps(), domain.communicator().rank(), part));
      Hdf5.write(
          file,
          hdf -> {
            hdf.putAttribute("format", "schwirl-fields");
            hdf.putAttribute("version", VERSION);
            hdf.putAttribute("time", progress.time());
            hdf.putAttribute("step", progress.steps());
            tiles.forEach(tile -> tile.putIn(hdf, quantities, samplers, stripWidth));
          });
      gcTrigger.sweep();
      tiles.forEach(
          tile ->
              grids.append(Xdmf.grid(tile, quantities, folder.path().relativize(file).toString())));
    }
    return grids.toString();
  }

  private static List<List<Tile>> parts(Domain domain) {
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
