package schwirl.solver.implicit;

import java.util.Arrays;
import schwirl.solver.cut.stencil.CutGrid;
import schwirl.solver.flux.LowMach;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.operator.FaceFluxes;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.sparse.BlockFactorisation;
import schwirl.solver.sparse.BlockMatrix;
import schwirl.solver.sparse.DenseBlocks;
import schwirl.solver.sparse.FactorisationKind;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Bdf2;

/**
 * A subdomain's part of a preconditioner: the {@link FirstOrderJacobian} of its {@link
 * ImplicitSystem}, the factors of that, and a right-hand side and a solution in single precision.
 * The matrix may reach beyond the owned cells. The caller then fills the rows of that overlap, and
 * their right-hand sides.
 */
public final class ApproximateJacobian {
  /** Added to each input, so that a sweep does not decay into subnormal numbers, which are slow. */
  private static final float FLOOR = 1e-20f;

  private final FaceFluxes faces;
  private final Grid grid;
  private final Box owned;
  private final VariableScaling scaling;
  private final FirstOrderJacobian jacobian;
  private final BlockMatrix matrix;
  private final DenseBlocks blocks;
  private final BlockFactorisation factors;
  private final float[] input;
  private final float[] solution;

  /** On a box that holds the owned cells. */
  public ApproximateJacobian(ImplicitSystem system, Box cells) {
    Subdomain subdomain = system.subdomain();
    grid = subdomain.grid();
    faces = subdomain.faces();
    owned = grid.owned();
    scaling = system.scaling();
    jacobian = new FirstOrderJacobian(subdomain, scaling, cells);
    matrix = jacobian.matrix();
    blocks = matrix.blocks();
    factors = new BlockFactorisation(matrix);
    input = matrix.newVector();
    solution = matrix.newVector();
  }

  /** The bytes that it takes for each cell. */
  public static int bytes(VariableLayout layout) {
    DenseBlocks blocks = new DenseBlocks(layout.count());
    return ((2 * layout.dimension() + 1) * blocks.length() + 2 * blocks.pitch()) * Float.BYTES;
  }

  public BlockMatrix matrix() {
    return matrix;
  }

  public float[] input() {
    return input;
  }

  public float[] solution() {
    return solution;
  }

  /**
   * Linearises about the iterate, whose ghosts are set. The overlap gets rows of the identity.
   *
   * @param share see {@link LowMach#balanceFrom}. It counts only under the low-Mach correction
   */
  public void assemble(double time, double share) {
    faces.approximateLowMach().balanceFrom(faces.correctsLowMach() ? share : LowMach.BALANCE);
    jacobian.assemble(Bdf2.ITERATE, time);
    for (Box overlap : matrix.cells().minus(owned)) {
      overlap.forEach((i, j, k) -> matrix.clearRow(matrix.index(i, j, k)));
    }
  }

  /** A power of two near a {@link #weigh weight} of a variable; 0 if there is no gas. */
  public double typicalWeight(int variable) {
    double[] steps = scaling.scaledSteps();
    for (int at = variable * grid.variableStride();
        at < (variable + 1) * grid.variableStride();
        at++) {
      if (steps[at] > 0) {
        return Math.scalb(1.0, Math.getExponent(grid.geometry().volume(0, 0, 0) / steps[at]));
      }
    }
    return 0;
  }

  /**
   * Gives each equation of each owned cell the weight that makes it a balance of fluxes again, so
   * that the fluxes inside an aggregate cancel in its sum.
   *
   * @param units of the weights of each variable
   */
  public void weigh(double[] units, float[] weights) {
    double[] steps = scaling.scaledSteps();
    CutRows cutRows = scaling.cutRows();
    int pitch = blocks.pitch();
    for (int k = 0; k < owned.z1(); k++) {
      for (int j = 0; j < owned.y1(); j++) {
        for (int v = 0; v < blocks.size(); v++) {
          double area = grid.geometry().area(0, j, k, 0) / units[v];
          int from = v * grid.variableStride() + grid.index(0, j, k);
          int to = owned.offsetOf(0, j, k) * pitch + v;
          for (int i = 0; i < owned.x1(); i++) {
            double step = steps[from + i];
            weights[to + i * pitch] = step > 0 ? (float) (area * grid.along(0).width(i) / step) : 0;
          }
        }
      }
    }
    if (cutRows != null) {
      for (CutGrid.Piece piece : cutRows.cells().pieces()) {
        double share =
            piece.cell().volume() / grid.geometry().volume(piece.i(), piece.j(), piece.k());
        int at = owned.offsetOf(piece.i(), piece.j(), piece.k()) * blocks.pitch();
        for (int v = 0; v < blocks.size() && piece.number() == 0; v++) {
          weights[at + v] *= (float) share;
        }
      }
    }
  }

  /** Replaces the matrix by its factors. */
  public void factorise(FactorisationKind kind) {
    factors.factorise(kind);
  }

  /**
   * Sets the input of the owned cells to a scaled residual times a factor, which must bring it to
   * about 1.
   */
  public void load(double[] r, double factor) {
    for (int k = 0; k < owned.z1(); k++) {
      for (int j = 0; j < owned.y1(); j++) {
        int to = matrix.place(matrix.index(0, j, k));
        if (blocks.size() < DenseBlocks.WIDTH) {
          // The padding is multiplied by zeros, so NaN from a failed solve would stay in it.
          Arrays.fill(input, to, to + owned.x1() * blocks.pitch(), 0);
        }
        for (int v = 0; v < blocks.size(); v++) {
          int from = v * grid.variableStride() + grid.index(0, j, k);
          blocks.gather(r, from, owned.x1(), factor, FLOOR, input, to + v);
        }
      }
    }
  }

  /** Finds the solution from the input, by the factors. */
  public void solve() {
    factors.solve(input, solution);
  }

  /** Turns the solution into a change z in U. Takes what {@link #load} took. */
  public void store(double[] r, double factor, double[] z) {
    double[] sizes = scaling.typicalSizes();
    int pitch = blocks.pitch();
    for (int k = 0; k < owned.z1(); k++) {
      for (int j = 0; j < owned.y1(); j++) {
        for (int v = 0; v < blocks.size(); v++) {
          int from = matrix.place(matrix.index(0, j, k)) + v;
          int to = v * grid.variableStride() + grid.index(0, j, k);
          for (int i = 0, count = owned.x1(); i < count; i++) {
            z[to + i] = sizes[to + i] * solution[from + i * pitch];
          }
        }
      }
    }
    CutRows cutRows = scaling.cutRows();
    if (cutRows != null) {
      cutRows.solveExtras(r, factor, sizes, z);
    }
  }
}
