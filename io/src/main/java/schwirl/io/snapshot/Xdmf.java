package schwirl.io.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.file.AppendOnlyFile;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;
import schwirl.io.file.XdmfElements;
import schwirl.solver.grid.Side;

/**
 * The index of the snapshots: XDMF 2, with each snapshot's opening and closing tags on lines of
 * their own.
 */
public final class Xdmf implements Closeable {
  private static final String HEADER =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <Xdmf Version="2.0">
      <Domain>
      <Grid Name="fields" GridType="Collection" CollectionType="Temporal">
      """;
  private static final String FOOTER = "</Grid>\n</Domain>\n</Xdmf>\n";
  static final Pattern CLOSED =
      Pattern.compile("</Grid><!-- snapshot (\\d{1,9}), step (\\d{1,18}) -->");

  private final AppendOnlyFile appended;
  private int count;
  private long lastStep;

  /** The part of an index up to a step: its bytes, and the number and step of its last snapshot. */
  private record Kept(long length, int number, long step) {
    static Kept of(RunFolder folder, long step) throws IOException {
      Kept[] kept = {new Kept(0, -1, -1)};
      AppendOnlyFile.scan(
          folder.fieldIndex(),
          (line, end) -> {
            Matcher closed = CLOSED.matcher(line);
            if (closed.matches() && Long.parseLong(closed.group(2)) <= step) {
              kept[0] =
                  new Kept(end, Integer.parseInt(closed.group(1)), Long.parseLong(closed.group(2)));
            }
            return true;
          });
      return kept[0];
    }
  }

  /** Opens a run's index, and removes the snapshots of later steps than {@code step}. */
  public Xdmf(RunFolder folder, long step) throws IOException {
    useAsciiDigits(folder);
    Kept kept = Kept.of(folder, step);
    count = kept.number + 1;
    lastStep = kept.step;
    appended = new AppendOnlyFile(folder.fieldIndex(), kept.length, HEADER, FOOTER);
    // The step is read from the name, so that files stay even if the index has been lost.
    for (SnapshotPart file : SnapshotPart.in(folder)) {
      if (file.step() > step) {
        Files.delete(file.path());
      } else {
        count = Math.max(count, file.number() + 1);
      }
    }
  }

  /**
   * Moves the snapshots of later steps than {@code step} to a folder, with an index of their own.
   */
  public static void setAside(RunFolder folder, long step, RunFolder aside) throws IOException {
    useAsciiDigits(folder);
    AppendOnlyFile.copyRest(
        folder.fieldIndex(), Kept.of(folder, step).length, HEADER, aside.fieldIndex());
    for (SnapshotPart file : SnapshotPart.in(folder)) {
      if (file.step() > step) {
        Disk.moveInto(aside.fields(), file.path());
      }
    }
  }

  /** No viewer reads an index in other digits. Each half can be repeated after a crash. */
  private static void useAsciiDigits(RunFolder folder) throws IOException {
    for (SnapshotPart file : SnapshotPart.in(folder)) {
      Path plain = file.path().resolveSibling(file.name());
      if (!plain.equals(file.path()) && !Files.exists(plain)) {
        Files.move(file.path(), plain);
      }
    }
    boolean[] ascii = {true};
    AppendOnlyFile.scan(
        folder.fieldIndex(), (line, _) -> ascii[0] = SnapshotPart.asciiDigits(line).equals(line));
    if (!ascii[0]) {
      String index = new String(Files.readAllBytes(folder.fieldIndex()), UTF_8);
      Disk.replace(folder.fieldIndex(), SnapshotPart.asciiDigits(index).getBytes(UTF_8));
    }
  }

  /** The number of the next snapshot. */
  public int count() {
    return count;
  }

  /** The step of the newest snapshot, or -1. */
  public long lastStep() {
    return lastStep;
  }

  /** Lists a snapshot, given each rank's part from {@link Snapshot#grids}. */
  public void add(RunProgress progress, List<String> grids) throws IOException {
    appended.append(
        String.format(
                Locale.ROOT,
                "<Grid Name=\"snapshot-%d\" GridType=\"Collection\" CollectionType=\"Spatial\">\n<Time Value=\"%s\"/>\n",
                count,
                progress.time())
            + String.join("", grids)
                .replace(Snapshot.STEM, SnapshotPart.stem(count, progress.steps()))
            + String.format(
                Locale.ROOT, "</Grid><!-- snapshot %d, step %d -->\n", count, progress.steps()));
    count++;
    lastStep = progress.steps();
  }

  /** The grid of a tile that is stored in a file, given relative to the index. */
  static String grid(Tile tile, List<Quantity> quantities, String file) {
    String group = file + ":/" + tile.name() + "/";
    int axes = tile.storedAxes();
    StringBuilder xml = new StringBuilder();
    xml.append(" <Grid Name=\"%s\" GridType=\"Uniform\">\n".formatted(tile.name()));
    xml.append(
        "  <Topology TopologyType=\"%sDRectMesh\" Dimensions=\"%s\"/>\n"
            .formatted(
                axes, XdmfElements.spaced(Arrays.stream(tile.shape()).map(cells -> cells + 1))));
    xml.append("  <Geometry GeometryType=\"%s\">\n".formatted("VXVYVZ".substring(0, 2 * axes)));
    for (int axis = 0; axis < axes; axis++) {
      xml.append("   ")
          .append(
              XdmfElements.doubles(
                  IntStream.of(tile.cells().size(axis) + 1), group + Side.axisName(axis)))
          .append('\n');
    }
    xml.append("  </Geometry>\n");
    for (Quantity quantity : quantities) {
      xml.append(
          XdmfElements.field(
              quantity.key(),
              Arrays.stream(tile.shape()),
              quantity.components(tile.dimension()),
              group));
    }
    if (tile.withFractions()) {
      xml.append(XdmfElements.field(Tile.FRACTION, Arrays.stream(tile.shape()), 1, group));
    }
    if (tile.hidesCovered()) {
      xml.append(XdmfElements.bytes(Tile.HIDDEN, Arrays.stream(tile.shape()), group + Tile.HIDDEN));
    }
    return xml.append(" </Grid>\n").toString();
  }

  public void sync() throws IOException {
    appended.sync();
  }

  @Override
  public void close() throws IOException {
    appended.close();
  }
}
