package schwirl.solver.subdomain;

import static schwirl.solver.physics.VariableLayout.PRESSURE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.cut.CutCells;
import schwirl.solver.cut.stencil.CutGrid;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Point;
import schwirl.solver.physics.Unphysical;
import schwirl.solver.time.Slot;

/** Finds the cells of a subdomain's slot that are not physical. */
public record UnphysicalCells(Subdomain subdomain, Slot slot) {
  /** Flags them for first order; returns how many had no flag yet. */
  public int flag() {
    double[] flags = subdomain.flags().cells().raw();
    int[] added = {0};
    forEach(
        (i, j, k) -> {
          int cell = subdomain.grid().index(i, j, k);
          added[0] += flags[cell] == 0 ? 1 : 0;
          flags[cell] = 1;
          pieces(i, j, k).forEach(piece -> flags[piece.index()] = 1);
        });
    return added[0];
  }

  public Optional<Unphysical> first() {
    Grid grid = subdomain.grid();
    List<Unphysical> found = new ArrayList<>();
    double[] primitive = new double[subdomain.variables()];
    forEach(
        (i, j, k) -> {
          for (CutGrid.Piece piece : pieces(i, j, k)) {
            subdomain.gas().toPrimitive(subdomain.cells(slot), piece.index(), primitive);
            Unphysical.in(primitive, piece.cell().centroid()).ifPresent(found::add);
          }
          if (found.isEmpty()) {
            subdomain.gas().toPrimitive(subdomain.cells(slot), grid.index(i, j, k), primitive);
            Point centre = grid.centre(i, j, k);
            // With no variable at fault, it is the speed of sound that is out of range.
            found.add(
                Unphysical.in(primitive, centre)
                    .orElse(new Unphysical(PRESSURE, primitive[PRESSURE], centre)));
          }
        });
    return found.stream().findFirst();
  }

  /** The centre of a cell behind which a boundary has put a state that is no gas. */
  public Optional<Point> firstAtBoundary() {
    Grid grid = subdomain.grid();
    List<Point> found = new ArrayList<>();
    for (BoundaryFaces faces : subdomain.surfaces()) {
      int outward = faces.side().sign() * grid.stride(faces.side().axis());
      faces
          .cells()
          .forEach(
              (i, j, k) -> {
                if (!Unphysical.isGas(
                    subdomain.cells(slot).raw(),
                    grid.index(i, j, k) + outward,
                    grid.variableStride(),
                    subdomain.variables())) {
                  found.add(grid.centre(i, j, k));
                }
              });
    }
    return found.stream().findFirst();
  }

  private List<CutGrid.Piece> pieces(int i, int j, int k) {
    CutCells cuts = subdomain.cutCells();
    return cuts == null ? List.of() : cuts.cells().pieces(i, j, k);
  }

  private void forEach(Box.CellVisitor visitor) {
    Box owned = subdomain.grid().owned();
    owned
        .with(0, 0, 1)
        .forEach(
            (_, j, k) -> {
              double[] rates = subdomain.inverseDtAlong(slot, j, k);
              for (int i = 0; i < owned.x1(); i++) {
                if (Double.isInfinite(rates[i])) {
                  visitor.visit(i, j, k);
                }
              }
            });
  }
}
