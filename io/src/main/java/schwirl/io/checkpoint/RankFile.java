package schwirl.io.checkpoint;

import io.jhdf.api.WritableGroup;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import schwirl.decomposition.domain.Domain;
import schwirl.io.file.Hdf5Group;
import schwirl.io.file.Hdf5Rows;
import schwirl.solver.grid.CellArray;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Side;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.Slot;
import schwirl.solver.time.StepHistory;

/** Lays out one rank's file of a checkpoint, and names what is in it. */
final class RankFile {
  /** The datasets of a subdomain, in the solver's order of variables. */
  static final List<String> VARIABLES =
      List.of("density", "energy", "momentum_x", "momentum_y", "momentum_z");

  /** The group, within a subdomain's, that holds its state before the last step. */
  static final String PREVIOUS = "previous";

  /** The group beside it that holds the state before that one. */
  static final String EARLIER = "earlier";

  private RankFile() {}

  /**
   * The content of this rank's file, which may hold the previous state too. It shares nothing with
   * the solver but what {@code keep} gives for the arrays of cells.
   */
  static Hdf5Group capture(
      Domain domain, CheckpointHeader header, boolean withPrevious, UnaryOperator<double[]> keep) {
    Hdf5Group hdf = new Hdf5Group();
    hdf.putAttribute("format", Manifest.FORMAT);
    hdf.putAttribute("version", Manifest.VERSION);
    if (domain.communicator().isRoot()) {
      header.putIn(hdf);
    }
    List<Hdf5Group> groups =
        IntStream.range(0, domain.subdomains().size())
            .mapToObj(s -> hdf.putGroup(group(domain.id(s))))
            .toList();
    domain.forEach(s -> put(domain.subdomains().get(s), groups.get(s), withPrevious, keep));
    return hdf;
  }

  private static void putCells(
      Subdomain subdomain, Slot slot, Hdf5Group group, UnaryOperator<double[]> keep) {
    putCells(
        subdomain,
        keep.apply(subdomain.cells(slot).raw()),
        VARIABLES.subList(0, subdomain.variables()),
        group);
  }

  /** Puts each plane's owned cells in a dataset of its name, and then the extra pieces. */
  static void putCells(Subdomain subdomain, double[] cells, List<String> names, Hdf5Group group) {
    for (int v = 0; v < names.size(); v++) {
      group.putRows(names.get(v), Hdf5Rows.of(subdomain.grid(), cells, v));
    }
    ExtraPieces.put(subdomain, new CellArray(subdomain.grid(), cells), group);
  }

  private static void put(
      Subdomain subdomain, Hdf5Group group, boolean withPrevious, UnaryOperator<double[]> keep) {
    putCells(subdomain, Slot.CURRENT, group, keep);
    putBoundaryState(subdomain, Slot.CURRENT, group);
    StoredStatistics.put(subdomain, group, keep);
    if (withPrevious && subdomain.lastStep() > 0) {
      Hdf5Group previous = group.putGroup(PREVIOUS);
      previous.putAttribute("step", subdomain.lastStep());
      putCells(subdomain, subdomain.previous(), previous, keep);
      putBoundaryState(subdomain, subdomain.previous(), previous);
      subdomain
          .interfaceFluxes()
          .carried()
          .forEach((side, flux) -> previous.putDataset(fluxOf(side), flux.clone()));
      StepHistory history = subdomain.history();
      if (history.earlier() > 0) {
        Hdf5Group earlier = group.putGroup(EARLIER);
        earlier.putAttribute("step", history.earlier());
        earlier.putAttribute("degree", history.degree());
        putCells(subdomain, Bdf2.EARLIER, earlier, keep);
      }
    }
  }

  private static void putBoundaryState(Subdomain subdomain, Slot slot, WritableGroup group) {
    Grid grid = subdomain.grid();
    for (Side side : Side.all(grid.dimension())) {
      double[] saved =
          subdomain
              .boundaries()
              .saveBoundaryState(subdomain.state(slot), side, grid.owned().layers(side, 1));
      if (saved.length > 0) {
        group.putDataset(boundaryStateOf(side), saved);
      }
    }
  }

  static String group(int subdomain) {
    return "subdomain-" + subdomain;
  }

  static String boundaryStateOf(Side side) {
    return "outflow_" + side.key();
  }

  static String fluxOf(Side side) {
    return "flux_" + side.key();
  }
}
