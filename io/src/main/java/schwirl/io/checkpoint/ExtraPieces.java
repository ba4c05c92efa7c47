package schwirl.io.checkpoint;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.solver.cut.CutCells;
import schwirl.solver.cut.stencil.CellPlace;
import schwirl.solver.cut.stencil.CutGrid;
import schwirl.solver.grid.CellArray;
import schwirl.solver.subdomain.Subdomain;

/**
 * The states of the pieces of gas that are not the first of their cut cells, in a stored subdomain.
 */
final class ExtraPieces {
  private static final String PLACES = "piece_places";
  private static final String STATES = "piece_states";

  /** A cell's three indices in its block, and the piece's number in the cell. */
  private static final int PLACE = 4;

  private ExtraPieces() {}

  private static List<CutGrid.Piece> of(Subdomain subdomain) {
    CutCells cuts = subdomain.cutCells();
    return cuts == null ? List.of() : cuts.cells().extraPieces();
  }

  /** Puts nothing if the subdomain has none. */
  static void put(Subdomain subdomain, CellArray cells, WritableGroup group) {
    List<CutGrid.Piece> pieces = of(subdomain);
    if (pieces.isEmpty()) {
      return;
    }
    group.putDataset(
        PLACES,
        pieces.stream()
            .map(piece -> piece.cell().place())
            .flatMapToInt(place -> IntStream.of(place.i(), place.j(), place.k(), place.piece()))
            .toArray());

    group.putDataset(
        STATES,
        pieces.stream()
            .flatMapToDouble(
                piece ->
                    IntStream.range(0, cells.variables())
                        .mapToDouble(v -> cells.get(v, piece.index())))
            .toArray());
  }

  /** The conserved variables of each that a group holds. */
  static Map<CellPlace, double[]> read(Group group, int block) {
    Map<CellPlace, double[]> found = new HashMap<>();
    if (group.getChildren().get(PLACES) instanceof Dataset stored) {
      int[] places = (int[]) stored.getData();
      double[] states = (double[]) group.getDatasetByPath(STATES).getData();
      int variables = states.length / (places.length / PLACE);
      for (int at = 0, first = 0; at < places.length; at += PLACE, first += variables) {
        found.put(
            new CellPlace(block, places[at], places[at + 1], places[at + 2], places[at + 3]),
            Arrays.copyOfRange(states, first, first + variables));
      }
    }
    return found;
  }

  /**
   * Gives a subdomain's pieces within some cells of its block the states that a group holds.
   *
   * @param adjust may change each state first
   */
  static void restore(
      Group group, BlockBox part, Subdomain subdomain, CellArray cells, Consumer<double[]> adjust) {
    Map<CellPlace, double[]> stored = read(group, part.block());
    for (CutGrid.Piece piece : of(subdomain)) {
      CellPlace place = piece.cell().place();
      if (part.cells().contains(place.i(), place.j(), place.k())) {
        double[] state = stateOf(place, stored);
        adjust.accept(state);
        for (int v = 0; v < state.length; v++) {
          cells.set(v, piece.index(), state[v]);
        }
      }
    }
  }

  static double[] stateOf(CellPlace place, Map<CellPlace, double[]> stored) {
    double[] state = stored.get(place);
    if (state == null) {
      throw new HdfException(
          "it has no state for piece %s of cell (%s, %s, %s), so its bodies were cut in another way"
              .formatted(place.piece(), place.i(), place.j(), place.k()));
    }
    return state;
  }
}
