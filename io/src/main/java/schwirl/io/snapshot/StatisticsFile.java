package schwirl.io.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import schwirl.decomposition.diagnostics.field.FieldSamplers;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.stepping.TimeInterval;
import schwirl.io.file.Disk;
import schwirl.io.file.Hdf5;
import schwirl.io.file.RunFolder;

/**
 * The statistics in the volume, for viewers: HDF5 files from each rank, laid out as a snapshot's
 * are, and their index in XDMF 2.
 */
public final class StatisticsFile {
  private static final int VERSION = 1;

  private final RunFolder folder;
  private final TimeInterval window;
  private final long step;
  private final double stripWidth;
  private final List<Quantity> quantities;
  private final FieldSamplers samplers;
  private final Map<Path, List<Tile>> files = new LinkedHashMap<>();

  /**
   * Works out all the fields, over a window that ends with a flow. Collective.
   *
   * @param keep as for a {@link Snapshot}
   */
  public StatisticsFile(
      RunFolder folder,
      FlowView flow,
      TimeInterval window,
      long step,
      UnaryOperator<double[]> keep) {
    this.folder = folder;
    this.window = window;
    this.step = step;
    Domain domain = flow.domain();
    stripWidth = Tile.stripWidth(domain.mesh());
    quantities = Quantity.statisticsOn(domain.mesh());
    samplers = new FieldSamplers(flow, quantities);
    samplers.detach(keep);
    for (List<Tile> part : Snapshot.parts(domain)) {
      String name =
          "step-%s-rank-%s-part-%s.h5".formatted(step, domain.communicator().rank(), files.size());
      files.put(folder.statistics().resolve(name), part);
    }
  }

  /** This rank's part of the index. */
  public String grids() {
    StringBuilder grids = new StringBuilder();
    files.forEach(
        (file, tiles) ->
            tiles.forEach(
                tile ->
                    grids.append(
                        Xdmf.grid(tile, quantities, folder.path().relativize(file).toString()))));
    return grids.toString();
  }

  /** Writes this rank's files, on any thread. It makes no collective call. */
  public void write() throws IOException {
    Disk.writing(folder.statistics(), () -> Files.createDirectories(folder.statistics()));
    for (Map.Entry<Path, List<Tile>> file : files.entrySet()) {
      Hdf5.write(
          file.getKey(),
          hdf -> {
            hdf.putAttribute("format", "schwirl-statistics");
            hdf.putAttribute("version", VERSION);
            hdf.putAttribute("from", window.start());
            hdf.putAttribute("time", window.end());
            hdf.putAttribute("step", step);
            file.getValue().forEach(tile -> tile.putIn(hdf, quantities, samplers, stripWidth));
          });
    }
  }

  /**
   * On the root, once all ranks have written: replaces the index with one of their {@link #grids},
   * and only then removes the files of the old one.
   */
  public void publish(List<String> grids) throws IOException {
    String index =
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <Xdmf Version="2.0">
        <Domain>
        <Grid Name="statistics" GridType="Collection" CollectionType="Spatial">
        <!-- from t = %s to %s -->
        %s</Grid>
        </Domain>
        </Xdmf>
        """
            .formatted(window.start(), window.end(), String.join("", grids));
    Disk.replace(folder.statisticsIndex(), index.getBytes(UTF_8));
    for (Path part : folder.statisticsParts()) {
      if (!index.contains("/" + part.getFileName() + ":")) {
        Files.delete(part);
      }
    }
  }

  /** On the root: removes the statistics that a run wrote before a restart dropped them. */
  public static void remove(RunFolder folder) throws IOException {
    Files.deleteIfExists(folder.statisticsIndex());
    for (Path part : folder.statisticsParts()) {
      Files.delete(part);
    }
  }
}
