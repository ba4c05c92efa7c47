package schwirl.solver.implicit;

import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.flux.Flux;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Side;
import schwirl.solver.operator.FaceFluxes;
import schwirl.solver.operator.Primitives;
import schwirl.solver.operator.Sources;
import schwirl.solver.simd.Row;
import schwirl.solver.sparse.BlockMatrix;
import schwirl.solver.sparse.DenseBlocks;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/**
 * Assembles {@code I - gammaDt dR/dU} for a first-order scheme, with each variable divided by its
 * typical size. The derivatives of the flux are finite differences of the scheme's own kernels, so
 * a new flux needs no Jacobian of its own. Of the source terms, only sponges are included.
 *
 * <p>The derivatives are first stored by face in the matrix's own arrays, and then turned into its
 * rows in place. A face has the index of the cell above it. {@link BlockMatrix#lower} takes the
 * derivative by the face's left state, and {@link BlockMatrix#upper} that by its right state.
 */
final class FirstOrderJacobian {
  /** The perturbation of a variable, relative to its typical size. */
  private static final double EPSILON = 1e-7;

  private final Subdomain subdomain;
  private final Grid grid;
  private final Box owned;
  private final VariableScaling scaling;
  private final BlockMatrix matrix;
  private final DenseBlocks blocks;
  private final MatrixUnits units;
  private final Primitives unperturbed;

  /** For each conserved variable, the state with that variable perturbed. */
  private final Primitives[] perturbed;

  private final Row flux;
  private final Row perturbedFlux;

  /** For one row of cells, the factor on each equation's fluxes, apart from the cell's width. */
  private final float[] equationScales;

  /** It fills the rows of the owned cells, in a matrix on a box that holds them. */
  FirstOrderJacobian(Subdomain subdomain, VariableScaling scaling, Box cells) {
    this.subdomain = subdomain;
    this.scaling = scaling;
    grid = subdomain.grid();
    owned = grid.owned();
    int variables = subdomain.gas().layout().count();
    matrix = new BlockMatrix(cells, grid.dimension(), variables);
    blocks = matrix.blocks();
    units = new MatrixUnits(grid, variables);
    unperturbed = new Primitives(grid, subdomain.gas(), true);
    perturbed = new Primitives[variables];
    Arrays.setAll(
        perturbed, v -> new Primitives(grid, subdomain.gas(), true).perturbing(v, EPSILON));
    flux = new Row(variables + Flux.SPARES, owned.size(0));
    perturbedFlux = new Row(variables + Flux.SPARES, owned.size(0));
    equationScales = new float[owned.size(0) * blocks.pitch()];
  }

  /** The matrix that {@link #assemble} fills. */
  BlockMatrix matrix() {
    return matrix;
  }

  /** Linearises about a slot whose ghosts are set, with the scaling's present sizes and steps. */
  void assemble(Slot slot, double time) {
    units.fit(subdomain.gas(), subdomain.cells(slot));
    matrix.clearPadding();
    differentiateFluxes(subdomain.cells(slot).raw(), time);
    for (BoundaryFaces boundary : subdomain.surfaces()) {
      for (int v = 0; v < blocks.size(); v++) {
        eliminateGhosts(boundary, v);
      }
    }
    owned.with(0, 0, 1).forEach((_, j, k) -> assembleCells(j, k, time));
    CutRows cutRows = scaling.cutRows();
    if (cutRows != null) {
      cutRows.assemble(matrix, scaling, subdomain.cells(slot).raw(), time);
    }
  }

  private void differentiateFluxes(double[] state, double time) {
    subdomain.faces().begin(state, owned, time, null);
    unperturbed.begin(state, owned);
    Arrays.stream(perturbed).forEach(primitives -> primitives.begin(state, owned));
    int dimension = grid.dimension();
    for (int k = 0; k < owned.z1() + (dimension > 2 ? 1 : 0); k++) {
      for (int j = 0; j < owned.y1() + (dimension > 1 ? 1 : 0); j++) {
        for (int axis = 0; axis < dimension; axis++) {
          if ((j < owned.y1() || axis == 1) && (k < owned.z1() || axis == 2)) {
            differentiateFaces(axis, j, k);
          }
        }
      }
    }
  }

  private void differentiateFaces(int axis, int j, int k) {
    FaceFluxes faces = subdomain.faces();
    int count = owned.size(0) + (axis == 0 ? 1 : 0);
    int first = matrix.index(0, j, k);
    Row left = unperturbed.row(j, k, axis, -1);
    Row right = unperturbed.row(j, k);
    faces.approximate(axis, j, k, left, right, flux, count);
    for (int v = 0; v < perturbed.length; v++) {
      faces.approximate(axis, j, k, perturbed[v].row(j, k, axis, -1), right, perturbedFlux, count);
      setColumn(matrix.lower(axis), first, v, count);
      faces.approximate(axis, j, k, left, perturbed[v].row(j, k), perturbedFlux, count);
      setColumn(matrix.upper(axis), first, v, count);
    }
  }

  /** Stores the difference of the two fluxes as one column of the blocks of a row of faces. */
  private void setColumn(float[] derivatives, int firstFace, int column, int count) {
    int length = blocks.length();
    for (int v = 0; v < blocks.size(); v++) {
      double perEpsilon = 1 / EPSILON / units.flux(v);
      int at = firstFace * length + blocks.offset(v, column);
      for (int i = 0; i < count; i++, at += length) {
        derivatives[at] = (float) ((perturbedFlux.get(v, i) - flux.get(v, i)) * perEpsilon);
      }
    }
  }

  /** The chain rule: a boundary flux also depends on its cell through the ghost. */
  private void eliminateGhosts(BoundaryFaces boundary, int variable) {
    Side side = boundary.side();
    float[] byGhost = matrix.beside(side);
    float[] byCell = matrix.beside(side.opposite());
    float derivative = ghostDerivative(boundary, variable);
    boundary
        .cells()
        .moved(side.axis(), Math.max(0, side.sign()))
        .forEach(
            (i, j, k) -> {
              int at = matrix.index(i, j, k) * blocks.length() + blocks.offset(0, variable);
              for (int v = 0; v < blocks.size(); v++) {
                byCell[at + v] += derivative * byGhost[at + v];
                byGhost[at + v] = 0;
              }
            });
  }

  /**
   * Roughly the derivative of a ghost's variable by the same variable of its cell. At an open side
   * 0 is good enough, as the upwind flux itself separates the waves that leave.
   */
  private int ghostDerivative(BoundaryFaces boundary, int variable) {
    boolean momentum = variable >= MOMENTUM && variable < subdomain.gas().layout().momentumEnd();
    boolean normal = variable == MOMENTUM + boundary.side().axis();
    return switch (boundary.condition()) {
      case BoundaryCondition.Slip _ -> normal ? -1 : 1;
      case BoundaryCondition.Wall _ -> normal || (momentum && subdomain.gas().viscous()) ? -1 : 1;
      case BoundaryCondition.Transmissive _ -> 1;
      case BoundaryCondition.Outflow outflow -> outflow.rigid() && variable != ENERGY ? 1 : 0;
      case BoundaryCondition.TotalInflow _ -> momentum ? 1 : 0;
      case BoundaryCondition.Inflow _,
          BoundaryCondition.Farfield _,
          BoundaryCondition.VelocityInflow _,
          BoundaryCondition.MassFlowInflow _ ->
          0;
    };
  }

  /** Completes the matrix's rows for a row of cells. The rows of cells must come in order. */
  private void assembleCells(int j, int k, double time) {
    double[] steps = scaling.scaledSteps();
    int firstCell = grid.index(0, j, k);
    for (int v = 0; v < blocks.size(); v++) {
      int from = v * grid.variableStride() + firstCell;
      blocks.gather(steps, from, owned.x1(), units.flux(v) / units.length(), 0, equationScales, v);
    }
    float[] diagonal = matrix.diagonal();
    int first = matrix.index(0, j, k) * blocks.length();
    Arrays.fill(diagonal, first, first + owned.x1() * blocks.length(), 0);
    for (int axis = 0; axis < grid.dimension(); axis++) {
      divergenceRow(axis, j, k);
    }
    Sources sources = subdomain.sources();
    for (int i = 0; i < owned.x1(); i++) {
      // A sponge's rate has the precision of every other entry.
      float sponge = sources == null ? 0 : (float) (sources.strength(i, j, k, time) / units.rate());
      int cell = firstCell + i;
      float entry =
          (float) (1 + sponge * units.rate() * steps[cell] * scaling.typicalSizes()[cell]);
      for (int v = 0; v < blocks.size(); v++) {
        diagonal[first + i * blocks.length() + blocks.offset(v, v)] += entry;
      }
    }
  }

  /**
   * Turns the derivatives on the two faces of each cell along an axis into the cell's L and U, and
   * adds to its D. Those of the low face are overwritten, as no later cell needs them.
   */
  private void divergenceRow(int axis, int j, int k) {
    int length = blocks.length();
    int pitch = blocks.pitch();
    float[] diagonal = matrix.diagonal();
    float[] lower = matrix.lower(axis);
    float[] upper = matrix.upper(axis);
    int highFace = matrix.stride(axis) * length;
    for (int i = 0, at = matrix.index(0, j, k) * length; i < owned.x1(); i++, at += length) {
      double width = grid.along(axis).width(axis == 0 ? i : axis == 1 ? j : k);
      float inverseWidth = (float) (units.length() / width);
      for (int row = 0; row < pitch; row += DenseBlocks.WIDTH) {
        FloatVector scale = DenseBlocks.load(equationScales, i * pitch + row).mul(inverseWidth);
        for (int n = at + row; n < at + length; n += pitch) {
          DenseBlocks.load(lower, n + highFace)
              .sub(DenseBlocks.load(upper, n))
              .fma(scale, DenseBlocks.load(diagonal, n))
              .intoArray(diagonal, n);
          DenseBlocks.load(lower, n).mul(scale).intoArray(lower, n);
          DenseBlocks.load(upper, n + highFace).mul(scale.neg()).intoArray(upper, n);
        }
      }
    }
  }
}
