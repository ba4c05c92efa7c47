package schwirl.solver.implicit;

import static java.util.Objects.requireNonNull;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import schwirl.solver.cut.BandJacobian;
import schwirl.solver.cut.CutCells;
import schwirl.solver.cut.stencil.Band;
import schwirl.solver.cut.stencil.CutGrid;
import schwirl.solver.cut.stencil.GasCell;
import schwirl.solver.grid.Point;
import schwirl.solver.operator.Sources;
import schwirl.solver.sparse.BlockMatrix;
import schwirl.solver.sparse.DenseBlocks;
import schwirl.solver.subdomain.Subdomain;

/**
 * The equations of a subdomain's cut cells. Nothing is redistributed in an implicit or a steady
 * step. Instead each piece has a <em>scale</em>: its own stable step over a full cell's. A steady
 * step is that much shorter. An implicit equation is multiplied by it, or tiny pieces would rule
 * every norm.
 */
final class CutRows {
  /**
   * The least that the preconditioner has on its diagonal. In still gas nothing else holds the
   * entropy of a tiny piece, and single precision would lose its scale.
   */
  private static final double LEAST_DIAGONAL = 1e-3;

  /**
   * The walls of a narrow gap count for little, but the rounding of their pressure for this much.
   */
  private static final double LEAST_FELT = 1e-5;

  /** The equations of a piece with a smaller scale may be left unsolved within the tolerance. */
  private static final double FAINT = 1e-3;

  private final Subdomain subdomain;
  private final CutCells cuts;
  private final CutGrid cells;
  private final int plane;
  private final double[] scales;
  private final DenseBlocks blocks;

  /** Of the pieces that are not the first of their cells; they have no place in the matrix. */
  private final List<CutGrid.Piece> extras;

  private final float[] extraBlocks;
  private final float[] extraInverses;
  private @Nullable BandJacobian jacobian;

  CutRows(Subdomain subdomain, CutCells cuts) {
    this.subdomain = subdomain;
    this.cuts = cuts;
    cells = cuts.cells();
    plane = subdomain.grid().variableStride();
    scales =
        cells.pieces().stream()
            .mapToDouble(piece -> scale(piece.cell(), cuts.cells().band()))
            .toArray();
    blocks = new DenseBlocks(subdomain.variables());
    extras = cells.extraPieces();
    extraBlocks = new float[extras.size() * blocks.length()];
    extraInverses = extraBlocks.clone();
  }

  /** The lesser of those for sound and for diffusion. A wall is half as far away as a neighbour. */
  private static double scale(GasCell piece, Band band) {
    int dimension = band.dimension();
    double area = 0;
    double conductance = 0;
    for (GasCell.Link link : piece.links()) {
      area += link.face().area();
      conductance += link.face().area() / piece.widths().along(link.side().axis());
    }
    for (GasCell.Surface surface : piece.surfaces()) {
      double felt =
          surface.area() * Math.max(LEAST_FELT, band.neighbourhoods().confinement(piece, surface));
      area += 2 * felt;
      conductance += 3 * felt * piece.inWidths(surface.normal()).length();
    }
    Point perWidths = piece.inWidths(Point.of(axis -> axis < dimension ? 1 : 0));
    return Math.min(
        1,
        2
            * piece.volume()
            * Math.min(
                (perWidths.x() + perWidths.y() + perWidths.z()) / area,
                perWidths.dot(perWidths) / conductance));
  }

  CutGrid cells() {
    return cells;
  }

  /** Sets the typical sizes of the further pieces, and zeroes those of the covered cells. */
  void completeSizes(double[] state, double[] sizes, double[] weights) {
    cells.copyCovered(null, sizes);
    cells.copyCovered(null, weights);
    for (CutGrid.Piece piece : extras) {
      for (int v = 0, at = piece.index(); v < blocks.size(); v++, at += plane) {
        sizes[at] =
            subdomain
                .gas()
                .typicalSize(
                    v,
                    state[piece.index() + DENSITY * plane],
                    state[piece.index() + ENERGY * plane]);
        weights[at] = 1 / sizes[at];
      }
    }
  }

  /** Takes back the extrapolation of the faintest pieces, which would otherwise drift. */
  void holdFaintPieces(double[] start, double[] guess) {
    for (int n = 0; n < scales.length; n++) {
      for (int at = cells.pieces().get(n).index();
          at < start.length && scales[n] < FAINT;
          at += plane) {
        guess[at] = start[at];
      }
    }
  }

  /** Divides the further pieces of a row by their cells' inverse steps. */
  void divideExtras(double[] values, double[] inverseDts, int j, int k) {
    for (CutGrid.Piece piece : cells.pieces(j, k)) {
      for (int at = piece.index(); at < values.length && piece.number() > 0; at += plane) {
        values[at] /= inverseDts[piece.i()];
      }
    }
  }

  /** Multiplies each piece's entries by its scale, or divides them. */
  void scale(double[] values, boolean inverse) {
    for (int n = 0; n < scales.length; n++) {
      for (int at = cells.pieces().get(n).index(); at < values.length; at += plane) {
        values[at] = inverse ? values[at] / scales[n] : values[at] * scales[n];
      }
    }
  }

  /** Replaces the rows of the cut and covered cells in a matrix that took all cells to be whole. */
  void assemble(BlockMatrix matrix, VariableScaling scaling, double[] state, double time) {
    subdomain
        .grid()
        .owned()
        .forEach(
            (i, j, k) -> {
              if (!cells.isWhole(i, j, k)) {
                matrix.clearRow(matrix.index(i, j, k));
              }
            });
    Arrays.fill(extraBlocks, 0);
    Map<CutGrid.Piece, Integer> extraNumbers = new HashMap<>();
    extras.forEach(piece -> extraNumbers.put(piece, extraNumbers.size()));
    ToIntFunction<CutGrid.Piece> start =
        piece ->
            blocks.length()
                * (piece.number() == 0
                    ? matrix.index(piece.i(), piece.j(), piece.k())
                    : requireNonNull(extraNumbers.get(piece)));
    for (CutGrid.Piece piece : cells.pieces()) {
      setDiagonal(
          piece,
          scaling,
          time,
          piece.number() == 0 ? matrix.diagonal() : extraBlocks,
          start.applyAsInt(piece));
    }
    jacobian =
        jacobian == null ? cuts.newJacobian(subdomain.faces().approximateLowMach()) : jacobian;
    jacobian.differentiate(
        state,
        time,
        (piece, side, column, derivatives) -> {
          if (side == null || piece.number() == 0) {
            float[] entries =
                side != null
                    ? matrix.beside(side)
                    : piece.number() == 0 ? matrix.diagonal() : extraBlocks;
            int at = start.applyAsInt(piece) + blocks.offset(0, column);
            for (int v = 0; v < blocks.size(); v++) {
              entries[at + v] +=
                  (float)
                      ((side == null ? -1 : 1)
                          * scaling.scaledSteps()[piece.index() + v * plane]
                          * derivatives[v]);
            }
          }
        });
    for (int n = 0; n < extras.size(); n++) {
      int at = n * blocks.length();
      blocks.invertRow(
          Arrays.copyOfRange(extraBlocks, at, at + blocks.length()), extraInverses, at);
      uncouple(matrix, extras.get(n).cell());
    }
  }

  private void setDiagonal(
      CutGrid.Piece piece, VariableScaling scaling, double time, float[] diagonal, int at) {
    Sources sources = subdomain.sources();
    double sponge = sources == null ? 0 : sources.strength(piece.i(), piece.j(), piece.k(), time);
    int index = piece.index();
    double entry =
        (scaling.equationWeights()[index] + sponge * scaling.scaledSteps()[index])
            * scaling.typicalSizes()[index];
    for (int v = 0; v < blocks.size(); v++) {
      diagonal[at + blocks.offset(v, v)] = (float) Math.max(LEAST_DIAGONAL, entry);
    }
  }

  /** A whole cell beside a further piece does not depend on that cell's first. */
  private void uncouple(BlockMatrix matrix, GasCell extra) {
    for (GasCell.Link link : extra.links()) {
      if (!link.beyond().isCut() && cells.band().owns(link.beyond())) {
        CutGrid.Piece whole = cells.place(link.beyond());
        int at = matrix.index(whole.i(), whole.j(), whole.k()) * blocks.length();
        Arrays.fill(matrix.beside(link.side().opposite()), at, at + blocks.length(), 0);
      }
    }
  }

  /** Preconditions the further pieces, each by its own block alone. */
  void solveExtras(double[] in, double factor, double[] sizes, double[] out) {
    for (int n = 0; n < extras.size(); n++) {
      int index = extras.get(n).index();
      for (int row = 0; row < blocks.size(); row++) {
        double sum = 0;
        for (int column = 0; column < blocks.size(); column++) {
          sum +=
              extraInverses[n * blocks.length() + blocks.offset(row, column)]
                  * in[index + column * plane];
        }
        out[index + row * plane] = sizes[index + row * plane] * factor * sum;
      }
    }
  }
}
