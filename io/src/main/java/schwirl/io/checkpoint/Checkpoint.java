package schwirl.io.checkpoint;

import static java.util.Objects.requireNonNull;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.partition.PieceIndex;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.Disk;
import schwirl.io.file.Hdf5;
import schwirl.io.file.Hdf5Layout;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/** A stored state, from which any box of cells can be read, whatever ranks wrote it. */
public final class Checkpoint implements AutoCloseable {
  /** The datasets of a subdomain, in the solver's order of variables. */
  private static final List<String> VARIABLES =
      List.of("density", "energy", "momentum_x", "momentum_y", "momentum_z");

  /** The group, within a subdomain's, that holds its state before the last step. */
  private static final String PREVIOUS = "previous";

  /** Some cells of a stored subdomain, in their block's indices. */
  public record Part(int subdomain, Box cells) {}

  private final Path folder;
  private final Map<Integer, HdfFile> files = new HashMap<>();
  private final Header header;
  private final PieceIndex index;

  /** Opens a folder whose files have been verified. */
  Checkpoint(Path folder) throws IOException {
    this.folder = folder;
    try {
      header = Header.from(file(0));
    } catch (HdfException e) {
      close();
      throw unreadable(e);
    }
    index = new PieceIndex(header.boxes());
  }

  /** Whether its run's history has forces from the absolute pressure, as before format 3. */
  public boolean followsAbsoluteForces() {
    return ((Number) file(0).getAttribute("version").getData()).intValue() < 3;
  }

  /** Writes this rank's file, and syncs it. With {@code both}, it holds the last two states. */
  static void write(Path file, Domain domain, Header header, boolean both) throws IOException {
    Hdf5.write(
        file,
        hdf -> {
          hdf.putAttribute("format", Manifest.FORMAT);
          hdf.putAttribute("version", Manifest.VERSION);
          if (domain.communicator().isRoot()) {
            header.putIn(hdf);
          }
          for (int s = 0; s < domain.subdomains().size(); s++) {
            put(domain.subdomains().get(s), hdf.putGroup(group(domain.id(s))), both);
          }
        });
  }

  private static void putCells(Subdomain subdomain, Slot slot, WritableGroup group) {
    Grid grid = subdomain.grid();
    for (int v = 0; v < subdomain.variables(); v++) {
      int plane = v * grid.variableStride();
      group.putDataset(
          VARIABLES.get(v),
          Hdf5Layout.nest(
              grid.owned(),
              grid.dimension(),
              (j, k) -> {
                int first = plane + grid.index(0, j, k);
                return Arrays.copyOfRange(
                    subdomain.cells(slot).raw(), first, first + grid.owned().size(0));
              }));
    }
  }

  private static void put(Subdomain subdomain, WritableGroup group, boolean both) {
    putCells(subdomain, Slot.CURRENT, group);
    putMemory(subdomain, Slot.CURRENT, group);
    if (both && subdomain.lastStep() > 0) {
      WritableGroup previous = group.putGroup(PREVIOUS);
      previous.putAttribute("step", subdomain.lastStep());
      putCells(subdomain, subdomain.previous(), previous);
      putMemory(subdomain, subdomain.previous(), previous);
      subdomain
          .interfaceFluxes()
          .carried()
          .forEach((side, flux) -> previous.putDataset(fluxOf(side), flux));
    }
  }

  private static void putMemory(Subdomain subdomain, Slot slot, WritableGroup group) {
    Grid grid = subdomain.grid();
    for (Side side : Side.all(grid.dimension())) {
      double[] memory = subdomain.saveBoundaryState(slot, side, grid.owned().layers(side, 1));
      if (memory.length > 0) {
        group.putDataset(memoryOf(side), memory);
      }
    }
  }

  private static String group(int subdomain) {
    return "subdomain-" + subdomain;
  }

  private static String memoryOf(Side side) {
    return "outflow_" + side.key();
  }

  private static String fluxOf(Side side) {
    return "flux_" + side.key();
  }

  public Path folder() {
    return folder;
  }

  public Header header() {
    return header;
  }

  /** The case as it was when the checkpoint was written. */
  public CaseText caseText() {
    return new CaseText("the case in " + folder, header.caseText());
  }

  /** The stored cells within a piece. */
  public List<Part> parts(BlockBox piece) {
    return index.overlapping(piece).stream()
        .map(
            stored ->
                new Part(stored, header.boxes().get(stored).cells().intersection(piece.cells())))
        .toList();
  }

  /** The conserved variables of a part, laid out as {@link Grid#pack} does. */
  public double[] conserved(Part part) throws IOException {
    return read(part, "");
  }

  private double[] read(Part part, String path) throws IOException {
    Box slice = part.cells.relativeTo(header.boxes().get(part.subdomain).cells());
    int cells = Math.toIntExact(slice.cells());
    int variables = VariableLayout.of(header.dimension()).count();
    double[] packed = new double[variables * cells];
    long[] offset = Hdf5Layout.axes(header.dimension()).mapToLong(slice::low).toArray();
    int[] size = Hdf5Layout.axes(header.dimension()).map(slice::size).toArray();
    try {
      for (int v = 0; v < variables; v++) {
        flatten(
            groupOf(part).getDatasetByPath(path + VARIABLES.get(v)).getData(offset, size),
            packed,
            v * cells);
      }
    } catch (HdfException e) {
      throw unreadable(e);
    }
    return packed;
  }

  private static int flatten(Object nested, double[] into, int at) {
    if (nested instanceof double[] row) {
      System.arraycopy(row, 0, into, at, row.length);
      return at + row.length;
    }
    int next = at;
    for (Object inner : (Object[]) nested) {
      next = flatten(inner, into, next);
    }
    return next;
  }

  /**
   * Gives this rank's subdomains the stored state, and lets go of the files, which the run will
   * remove.
   *
   * @param past whether to take the state before the last step too, if there is one
   */
  public void restore(Domain domain, boolean past) throws IOException {
    for (int s = 0; s < domain.subdomains().size(); s++) {
      restore(domain.subdomains().get(s), domain.box(s), past);
    }
    close();
  }

  private void restoreCells(Subdomain subdomain, Slot slot, Box owned, List<Part> parts)
      throws IOException {
    int last = header.dimension() - 1;
    for (Part part : parts) {
      // A layer at a time, so that reading takes little memory.
      int depth = last == 0 ? part.cells.size(0) : 1;
      for (int low = part.cells.low(last); low < part.cells.high(last); low += depth) {
        Box layer = part.cells.with(last, low, low + depth);
        subdomain
            .cells(slot)
            .unpack(
                read(
                    new Part(part.subdomain, layer),
                    slot.equals(Slot.CURRENT) ? "" : PREVIOUS + "/"),
                0,
                layer.relativeTo(owned));
      }
    }
  }

  /** The step that led to a part's state; 0 if the state before it was not stored. */
  private double lastStep(Part part) {
    return groupOf(part).getChildren().get(PREVIOUS) instanceof Group previous
        ? ((Number) previous.getAttribute("step").getData()).doubleValue()
        : 0;
  }

  private void restore(Subdomain subdomain, BlockBox piece, boolean past) throws IOException {
    Box owned = piece.cells();
    List<Part> parts = parts(piece);
    restoreCells(subdomain, Slot.CURRENT, owned, parts);
    double[] steps = parts.stream().mapToDouble(this::lastStep).distinct().toArray();
    if (past && steps.length == 1 && steps[0] > 0) {
      restoreCells(subdomain, subdomain.previous(), owned, parts);
      subdomain.setLastStep(steps[0]);
    }
    // An outflow that the stored run did not have starts from the state.
    subdomain.resetBoundaryState();
    for (Part part : parts) {
      Box stored = header.boxes().get(part.subdomain).cells().relativeTo(owned);
      restoreSides(subdomain, Slot.CURRENT, groupOf(part), stored);
      if (subdomain.lastStep() > 0
          && groupOf(part).getChildren().get(PREVIOUS) instanceof Group previous) {
        restoreSides(subdomain, subdomain.previous(), previous, stored);
      }
    }
  }

  private void restoreSides(Subdomain subdomain, Slot slot, Group group, Box stored) {
    for (Side side : Side.all(header.dimension())) {
      if (group.getChildren().get(memoryOf(side)) instanceof Dataset memory) {
        subdomain.restoreBoundaryState(
            slot, side, stored.layers(side, 1), (double[]) memory.getData());
      }
      if (group.getChildren().get(fluxOf(side)) instanceof Dataset flux
          && stored.equals(subdomain.grid().owned())) {
        subdomain.interfaceFluxes().carried().put(side, (double[]) flux.getData());
      }
    }
  }

  private Group groupOf(Part part) {
    return (Group)
        requireNonNull(
            file(header.files().get(part.subdomain)).getChildren().get(group(part.subdomain)));
  }

  private HdfFile file(int rank) {
    return files.computeIfAbsent(rank, _ -> new HdfFile(folder.resolve(Manifest.fileOf(rank))));
  }

  private IOException unreadable(HdfException e) {
    return new IOException("Cannot read %s: %s.".formatted(folder, Disk.reason(e)), e);
  }

  @Override
  public void close() {
    files.values().forEach(HdfFile::close);
    files.clear();
  }
}
