package schwirl.solver.implicit;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.time.Bdf2.ITERATE;
import static schwirl.solver.time.Bdf2.TRIAL;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import schwirl.solver.boundary.State;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Point;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.subdomain.UnphysicalCells;
import schwirl.solver.time.ImplicitStage;
import schwirl.solver.time.Slot;

/**
 * One subdomain's part of the nonlinear system of an implicit stage:
 *
 * <pre>F(U) = U - U* - gammaDt R(U) = 0</pre>
 *
 * <p>U* is the explicit part, which comes from earlier states. The residual F is divided by each
 * variable's typical size (see {@link VariableScaling}), while a correction to U has U's own units.
 *
 * <p>The caller fills the ghosts at interfaces, and writes R(U) into {@link #rhs} or a product's
 * array, since both involve the neighbours.
 */
public final class ImplicitSystem {
  /** The magnitude of the scaled residual at a place. */
  public record CellResidual(Point place, double magnitude) {}

  private final Subdomain subdomain;
  private final VariableScaling scaling;
  private final Predictor predictor;
  private final double[] rhs;
  private final double[] residual;
  private final double[] correction;

  /** U*, or null while that is the current state, as in a steady run. */
  private double @Nullable [] explicitPart;

  /** The arrays of a state's size that it keeps, with those of its scaling. */
  public static int states(boolean steady) {
    return steady ? 6 : 7;
  }

  public ImplicitSystem(Subdomain subdomain) {
    this.subdomain = subdomain;
    scaling = new VariableScaling(subdomain);
    predictor = new Predictor(subdomain);
    rhs = newVector();
    residual = newVector();
    correction = newVector();
  }

  Subdomain subdomain() {
    return subdomain;
  }

  VariableScaling scaling() {
    return scaling;
  }

  public double[] newVector() {
    return subdomain.grid().newArray(subdomain.variables());
  }

  /** R(U) of the iterate, or during a line search of the trial state. */
  public double[] rhs() {
    return rhs;
  }

  /** F(U), scaled. It is 0 outside the owned cells. */
  public double[] residual() {
    return residual;
  }

  /**
   * The solution d of {@code J d = F}, which Newton's method subtracts from the iterate. Outside an
   * iteration it is used as scratch space.
   */
  public double[] correction() {
    return correction;
  }

  /**
   * Sets up the system of a stage that ends at {@code time}, and its first iterate.
   *
   * @param guess the first iterate, or null to extrapolate one from the last states
   */
  public void begin(ImplicitStage stage, double step, double time, @Nullable State guess) {
    State start = subdomain.state(Slot.CURRENT);
    State other =
        stage.carry() == 0
            ? start
            : subdomain.state(stage.fromPrevious() ? subdomain.previous() : ITERATE);
    State iterate = subdomain.state(ITERATE);
    State trial = subdomain.state(TRIAL);
    // The state of an outflow changes slowly. It is advanced once, with the extrapolated iterate,
    // and is then no unknown of the system.
    trial.mixBoundaryState(start, stage.carry(), other);
    iterate.mixBoundaryState(start, stage.guess(), other);
    explicitPart = explicitPart == null ? newVector() : explicitPart;
    VectorOps.addDifferenceToRow(
        start.cells(), stage.carry(), other.cells(), start.cells(), explicitPart);
    VectorOps.addDifferenceToRow(
        start.cells(), stage.guess(), other.cells(), start.cells(), iterate.cells());
    boolean physical = guessIsPhysical();
    if (!physical) {
      iterate.copy(start);
    }
    double gammaDt = stage.gamma() * step;
    subdomain.fillBoundaries(ITERATE, time);
    subdomain.boundaries().relax(iterate, time, gammaDt, trial);
    scaling.set(ITERATE, gammaDt);
    if (guess != null) {
      iterate.copy(guess);
    } else if (physical && stage.fromPrevious()) {
      // Only now, so that the equations do not depend on the degree.
      predict(step);
    }
    iterate.copyBoundaryState(trial);
    subdomain.fillBoundaries(ITERATE, time);
  }

  /** Replaces an iterate on the line through two states, if another degree promises better. */
  private void predict(double step) {
    int degree = subdomain.history().predictorDegree();
    if (degree != 1) {
      do {
        predictor.extrapolate(degree--, step);
      } while (!guessIsPhysical() && degree > 0);
    }
  }

  private boolean guessIsPhysical() {
    CutRows cutRows = scaling.cutRows();
    if (cutRows != null) {
      cutRows.holdFaintPieces(subdomain.cells(Slot.CURRENT).raw(), subdomain.cells(ITERATE).raw());
    }
    return isPhysical(ITERATE);
  }

  /**
   * Sets, for each degree of extrapolation, the sum of the scaled squares by which it missed the
   * solution of a step.
   */
  public void predictorMisses(double step, double[] squares) {
    predictor.misses(step, scaling.equationWeights(), squares);
  }

  /** Prepares for linear solves at an iterate that the caller has set, as it will the residual. */
  public void beginAtIterate(double gammaDt, double time) {
    subdomain.fillBoundaries(ITERATE, time);
    scaling.set(ITERATE, gammaDt);
  }

  /** Takes the current state as U* and as the first iterate, as backward Euler does. */
  void beginAtCurrentState() {
    subdomain.state(ITERATE).copy(subdomain.state(Slot.CURRENT));
    explicitPart = null;
  }

  boolean isPhysical(Slot slot) {
    return Double.isFinite(subdomain.inverseDt(slot, subdomain.grid().owned()));
  }

  /**
   * Sets the residual of a slot whose R(U) is in {@link #rhs}.
   *
   * @return its sum of squares; infinite if the slot is not physical
   */
  public double computeResidual(Slot slot) {
    VectorOps.residualRow(
        scaling.equationWeights(),
        subdomain.cells(slot).raw(),
        explicitPart == null ? subdomain.cells(Slot.CURRENT).raw() : explicitPart,
        scaling.scaledSteps(),
        rhs,
        residual);
    return isPhysical(slot) ? residualSquares() : Double.POSITIVE_INFINITY;
  }

  /** The sum of the squares of the residual. */
  public double residualSquares() {
    return VectorOps.dotRow(residual, residual);
  }

  /** The sum of the squares of a change in U, with each variable divided by its typical size. */
  public double scaledSquares(double[] change) {
    return VectorOps.squaresOfRow(change, scaling.weights());
  }

  /**
   * Sets the trial state to the iterate plus {@code step * direction}, and fills its boundaries.
   */
  public void setTrial(double step, double[] direction, double time) {
    VectorOps.addRow(subdomain.cells(ITERATE).raw(), step, direction, subdomain.cells(TRIAL).raw());
    subdomain.state(TRIAL).copyBoundaryState(subdomain.state(ITERATE));
    subdomain.fillBoundaries(TRIAL, time);
  }

  public void acceptTrial() {
    subdomain.state(ITERATE).copy(subdomain.state(TRIAL));
  }

  /**
   * Turns {@code out = R(U + epsilon v)} into {@code v - gammaDt (R(U + epsilon v) - R(U)) /
   * epsilon}, scaled as the residual is.
   */
  public void jacobianProduct(double epsilon, double[] v, double[] out) {
    VectorOps.productRow(
        scaling.equationWeights(), v, 1 / epsilon, scaling.scaledSteps(), rhs, out);
  }

  /**
   * Makes an inexact solution conservative. The volume integral of each variable's last residual is
   * subtracted from the iterate, spread over the cells in proportion to their typical sizes.
   */
  public void conserve(double time) {
    double[] sizes = scaling.typicalSizes();
    double[] excess = correction;
    VectorOps.multiplyRow(sizes, residual, excess);
    CutRows cutRows = scaling.cutRows();
    if (cutRows != null) {
      cutRows.scale(excess, true);
    }
    Grid grid = subdomain.grid();
    double[] state = subdomain.cells(ITERATE).raw();
    for (int v = 0; v < subdomain.variables(); v++) {
      double size = integral(sizes, v);
      // A subdomain inside a body has no gas.
      double fraction = size == 0 ? 0 : integral(excess, v) / size;
      for (int at = v * grid.variableStride(); at < (v + 1) * grid.variableStride(); at++) {
        state[at] -= fraction * sizes[at];
      }
      if (v == DENSITY && subdomain.hydrostatics().hasPotential()) {
        addPotentialEnergy(excess, fraction);
      }
    }
    subdomain.fillBoundaries(ITERATE, time);
  }

  private double integral(double[] values, int variable) {
    CutRows cutRows = scaling.cutRows();
    return cutRows == null
        ? subdomain.grid().integral(values, variable)
        : cutRows.cells().integral(values, variable);
  }

  /**
   * Mass is removed at other heights than where it is in excess. The potential energy of that
   * difference counts as excess energy.
   */
  private void addPotentialEnergy(double[] excess, double removedFraction) {
    Grid grid = subdomain.grid();
    subdomain.forEachGas(
        (_, _, _, _, at, _, centroid) -> {
          excess[ENERGY * grid.variableStride() + at] +=
              subdomain.hydrostatics().potential(centroid)
                  * (excess[at] - removedFraction * scaling.typicalSizes()[at]);
        });
  }

  /**
   * Where the residual is largest, with NaN counted as infinite. A boundary that gives an
   * unphysical state is named before any cell.
   */
  public CellResidual largestResidual() {
    Optional<Point> atBoundary = new UnphysicalCells(subdomain, ITERATE).firstAtBoundary();
    if (atBoundary.isPresent()) {
      return new CellResidual(atBoundary.get(), Double.POSITIVE_INFINITY);
    }
    Grid grid = subdomain.grid();
    CellResidual[] largest = {new CellResidual(grid.centre(0, 0, 0), 0)};
    subdomain.forEachGas(
        (_, _, _, _, at, _, centroid) -> {
          for (int v = 0; v < subdomain.variables(); v++) {
            double value = residual[v * grid.variableStride() + at];
            double magnitude = Double.isNaN(value) ? Double.POSITIVE_INFINITY : Math.abs(value);
            if (magnitude > largest[0].magnitude) {
              largest[0] = new CellResidual(centroid, magnitude);
            }
          }
        });
    return largest[0];
  }
}
