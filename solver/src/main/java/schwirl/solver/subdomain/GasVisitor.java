package schwirl.solver.subdomain;

import org.jspecify.annotations.Nullable;
import schwirl.solver.cut.stencil.CutGrid;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Point;

/** Takes a whole cell of a subdomain, or one piece of gas in a cut cell. */
@FunctionalInterface
public interface GasVisitor {
  /**
   * Is called once for each.
   *
   * @param piece its place among its cell's pieces; 0 for a whole cell
   * @param index its place in a variable's plane, as {@link CellArray#get} takes it
   */
  void visit(int i, int j, int k, int piece, int index, double volume, Point centroid);

  /** Visits all the gas of a grid, with x running fastest. */
  default void visitAll(Grid grid, @Nullable CutGrid cuts) {
    visitAll(grid, cuts, grid.owned());
  }

  /** The same within a box of its cells. */
  default void visitAll(Grid grid, @Nullable CutGrid cuts, Box box) {
    box.forEach(
        (i, j, k) -> {
          if (cuts == null || cuts.isWhole(i, j, k)) {
            visit(
                i,
                j,
                k,
                0,
                grid.index(i, j, k),
                grid.geometry().volume(i, j, k),
                grid.centre(i, j, k));
          } else if (!cuts.isCovered(i, j, k)) {
            cuts.pieces(i, j, k)
                .forEach(
                    piece ->
                        visit(
                            i,
                            j,
                            k,
                            piece.number(),
                            piece.index(),
                            piece.cell().volume(),
                            piece.cell().centroid()));
          }
        });
  }
}
