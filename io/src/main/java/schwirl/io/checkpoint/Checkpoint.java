package schwirl.io.checkpoint;

import static java.util.Objects.requireNonNull;
import static schwirl.io.checkpoint.RankFile.EARLIER;
import static schwirl.io.checkpoint.RankFile.PREVIOUS;
import static schwirl.io.checkpoint.RankFile.VARIABLES;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.BoxIndex;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.Disk;
import schwirl.io.file.Hdf5Layout;
import schwirl.io.shape.CaseFiles;
import schwirl.solver.cut.stencil.CellPlace;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.Slot;
import schwirl.solver.time.StepHistory;

/** A stored state, from which any box of cells can be read, whatever ranks wrote it. */
public final class Checkpoint implements AutoCloseable {
  /** Some cells of a stored subdomain, in their block's indices. */
  public record Part(int subdomain, Box cells) {}

  private final Path folder;
  private final Map<Integer, HdfFile> files = new HashMap<>();
  private final CheckpointHeader header;
  private final BoxIndex index;

  /** By stored subdomain, once asked for. */
  private final Map<Integer, Map<CellPlace, double[]>> extraPieces = new HashMap<>();

  /** Opens a folder whose files have been verified. */
  Checkpoint(Path folder) throws IOException {
    this.folder = folder;
    try {
      header = CheckpointHeader.from(file(0));
    } catch (HdfException e) {
      close();
      throw unreadable(e);
    }
    index = new BoxIndex(header.boxes());
  }

  /** Whether its run's history has forces from the absolute pressure, as before format 3. */
  public boolean followsAbsoluteForces() {
    return ((Number) file(0).getAttribute("version").getData()).intValue() < 3;
  }

  public Path folder() {
    return folder;
  }

  public CheckpointHeader header() {
    return header;
  }

  /** The case as it was when the checkpoint was written. */
  public CaseText caseText() {
    Path run = requireNonNull(folder.getParent()).resolveSibling("");
    return new CaseText("the case in " + folder, header.caseText(), new CaseFiles(run));
  }

  /** The stored cells within a box. */
  public List<Part> parts(BlockBox blockBox) {
    return index.overlapping(blockBox).stream()
        .map(
            stored ->
                new Part(stored, header.boxes().get(stored).cells().intersection(blockBox.cells())))
        .toList();
  }

  /** The conserved variables of a part, laid out as {@link Grid#pack} does. */
  public double[] conserved(Part part) throws IOException {
    return read(part, "");
  }

  /** The same of a piece of gas in a part that is not the first of its cell. */
  public double[] conserved(Part part, CellPlace piece) throws IOException {
    try {
      return ExtraPieces.stateOf(
          piece,
          extraPieces.computeIfAbsent(
              part.subdomain, _ -> ExtraPieces.read(groupOf(part), piece.block())));
    } catch (HdfException e) {
      throw unreadable(e);
    }
  }

  private double[] read(Part part, String path) throws IOException {
    return read(part, path, VARIABLES.subList(0, VariableLayout.of(header.dimension()).count()));
  }

  /**
   * Some datasets of a part, one after another. The path leads to them from its subdomain's group.
   */
  double[] read(Part part, String path, List<String> names) throws IOException {
    Box slice = part.cells.relativeTo(header.boxes().get(part.subdomain).cells());
    int cells = Math.toIntExact(slice.cells());
    int variables = names.size();
    double[] packed = new double[variables * cells];
    long[] offset = Hdf5Layout.axes(header.dimension()).mapToLong(slice::low).toArray();
    int[] size = Hdf5Layout.axes(header.dimension()).map(slice::size).toArray();
    try {
      for (int v = 0; v < variables; v++) {
        flatten(
            groupOf(part).getDatasetByPath(path + names.get(v)).getData(offset, size),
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
   * @param withPrevious whether to take the state before the last step too, if there is one
   */
  public void restore(Domain domain, boolean withPrevious) throws IOException {
    for (int s = 0; s < domain.subdomains().size(); s++) {
      restore(domain.subdomains().get(s), domain.box(s), withPrevious);
    }
    close();
  }

  private void restoreCells(Subdomain subdomain, Slot slot, Box owned, List<Part> parts)
      throws IOException {
    boolean current = slot.equals(Slot.CURRENT);
    String name = slot.equals(subdomain.previous()) ? PREVIOUS : EARLIER;
    int last = header.dimension() - 1;
    for (Part part : parts) {
      // A layer at a time, so that reading takes little memory.
      int depth = last == 0 ? part.cells.size(0) : 1;
      for (int low = part.cells.low(last); low < part.cells.high(last); low += depth) {
        Box layer = part.cells.with(last, low, low + depth);
        subdomain
            .cells(slot)
            .unpack(
                read(new Part(part.subdomain, layer), current ? "" : name + "/"),
                0,
                layer.relativeTo(owned));
      }
      try {
        ExtraPieces.restore(
            current ? groupOf(part) : (Group) groupOf(part).getChild(name),
            new BlockBox(header.boxes().get(part.subdomain).block(), part.cells),
            subdomain,
            subdomain.cells(slot),
            _ -> {});
      } catch (HdfException e) {
        throw unreadable(e);
      }
    }
  }

  /** An attribute of a past state; 0 unless all the parts have it, and agree. */
  private double agreed(List<Part> parts, String state, String attribute) {
    double[] values =
        parts.stream()
            .mapToDouble(
                part ->
                    groupOf(part).getChildren().get(state) instanceof Group past
                        ? ((Number) past.getAttribute(attribute).getData()).doubleValue()
                        : 0)
            .distinct()
            .toArray();
    return values.length == 1 ? values[0] : 0;
  }

  private void restore(Subdomain subdomain, BlockBox blockBox, boolean withPrevious)
      throws IOException {
    Box owned = blockBox.cells();
    List<Part> parts = parts(blockBox);
    restoreCells(subdomain, Slot.CURRENT, owned, parts);
    double last = agreed(parts, PREVIOUS, "step");
    if (withPrevious && last > 0) {
      restoreCells(subdomain, subdomain.previous(), owned, parts);
      subdomain.setLastStep(last);
      double earlier = agreed(parts, EARLIER, "step");
      if (earlier > 0 && subdomain.timeScheme() instanceof Bdf2) {
        restoreCells(subdomain, Bdf2.EARLIER, owned, parts);
        subdomain.setHistory(
            new StepHistory(last, earlier, (int) agreed(parts, EARLIER, "degree")));
      }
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
      if (group.getChildren().get(RankFile.boundaryStateOf(side)) instanceof Dataset saved) {
        subdomain
            .boundaries()
            .restoreBoundaryState(
                subdomain.state(slot), side, stored.layers(side, 1), (double[]) saved.getData());
      }
      if (group.getChildren().get(RankFile.fluxOf(side)) instanceof Dataset flux
          && stored.equals(subdomain.grid().owned())) {
        subdomain.interfaceFluxes().carried().put(side, (double[]) flux.getData());
      }
    }
  }

  Group groupOf(Part part) {
    return (Group)
        requireNonNull(
            file(header.files().get(part.subdomain))
                .getChildren()
                .get(RankFile.group(part.subdomain)));
  }

  private HdfFile file(int rank) {
    return files.computeIfAbsent(rank, _ -> new HdfFile(folder.resolve(Manifest.fileOf(rank))));
  }

  IOException unreadable(HdfException e) {
    return new IOException("Cannot read %s: %s.".formatted(folder, Disk.reason(e)), e);
  }

  @Override
  public void close() {
    files.values().forEach(HdfFile::close);
    files.clear();
  }
}
