package schwirl.solver.implicit;

import static java.util.Objects.requireNonNull;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.time.Bdf2.ITERATE;
import static schwirl.solver.time.Bdf2.TRIAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import schwirl.solver.boundary.State;
import schwirl.solver.grid.CellArray;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Point;
import schwirl.solver.simd.ExactSum;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.subdomain.UnphysicalCells;
import schwirl.solver.time.ImplicitStage;
import schwirl.solver.time.Slot;
import schwirl.solver.time.Stage;

/**
 * One subdomain's share of the system {@code U = known + span * R(U)}. Its residuals are relative
 * to the {@link VariableScaling}, and changes of state are in the state's own units.
 *
 * <p>The caller fills the ghosts at interfaces, and writes {@code R} into {@link #rhs} or {@link
 * #trialRhs}, since both involve the neighbours.
 */
public final class ImplicitSystem {
  /** The arrays of a state's size that it keeps. */
  public static final int STATES = 8;

  private final Subdomain subdomain;
  private final VariableScaling scales;
  private final double[] known;
  private final double[] rhs;
  private final double[] trialRhs;
  private final double[] residual;
  private final double[] change;
  private @Nullable FirstOrderJacobian jacobian;
  private @Nullable BlockFactorisation factors;

  public ImplicitSystem(Subdomain subdomain) {
    this.subdomain = subdomain;
    scales = new VariableScaling(subdomain);
    known = newVector();
    rhs = newVector();
    trialRhs = newVector();
    residual = newVector();
    change = newVector();
  }

  public double[] newVector() {
    return subdomain.grid().newArray(subdomain.variables());
  }

  /** The sum of the squares of a change, relative to the sizes of the variables. */
  public double squaresOf(double[] change) {
    return VectorOps.squaresOfRow(change, scales.weights());
  }

  /** {@code R} at the iterate. */
  public double[] rhs() {
    return rhs;
  }

  public double[] trialRhs() {
    return trialRhs;
  }

  /** By how much the iterate fails the system. */
  public double[] residual() {
    return residual;
  }

  /** What the linear solver would add to the iterate. */
  public double[] change() {
    return change;
  }

  /**
   * Sets up a stage that ends at {@code time}, and its first iterate.
   *
   * @param guess a better one than the stage's own, or null
   */
  public void begin(ImplicitStage stage, double step, double time, @Nullable State guess) {
    State start = subdomain.state(Slot.CURRENT);
    State other =
        stage.carry() == 0
            ? start
            : subdomain.state(stage.fromPrevious() ? subdomain.previous() : ITERATE);
    State iterate = subdomain.state(ITERATE);
    State trial = subdomain.state(TRIAL);
    // The outflows relax slowly, so their memory is advanced with the first iterate and then held.
    trial.mixBoundaryState(start, stage.carry(), other);
    iterate.mixBoundaryState(start, stage.guess(), other);
    VectorOps.addDifferenceToRow(start.cells(), stage.carry(), other.cells(), start.cells(), known);
    VectorOps.addDifferenceToRow(
        start.cells(), stage.guess(), other.cells(), start.cells(), iterate.cells());
    if (!isPhysical(ITERATE)) {
      iterate.copy(start);
    }
    subdomain.fillBoundaries(ITERATE, time);
    subdomain.boundaries().relax(iterate, time, stage.share() * step, trial);
    scales.set(ITERATE, stage.share() * step);
    if (guess != null) {
      iterate.copy(guess);
    }
    iterate.copyBoundaryState(trial);
    subdomain.fillBoundaries(ITERATE, time);
  }

  /** Linearises about an iterate that is set already, for a caller who supplies the residual. */
  public void adopt(double gammaDt, double time) {
    subdomain.fillBoundaries(ITERATE, time);
    scales.set(ITERATE, gammaDt);
  }

  /** Puts a residual in the trial slot, from which it can be copied as a state is. */
  public void offer(double[] given) {
    System.arraycopy(given, 0, subdomain.cells(TRIAL).raw(), 0, given.length);
  }

  /** Takes the owned cells of the trial slot as the residual, and returns its sum of squares. */
  public double takeOffer() {
    Grid grid = subdomain.grid();
    subdomain.cells(TRIAL).copyTo(grid.owned(), new CellArray(grid, residual), grid.owned());
    return VectorOps.dotRow(residual, residual);
  }

  /** Sets up a step in pseudo-time from the current state, at a CFL number of 1 in every cell. */
  public void beginLocal(double time) {
    subdomain.fillBoundaries(Slot.CURRENT, time);
    scales.setLocal(Slot.CURRENT);
  }

  /** Raises that step's CFL number from 1, and starts its iterate at the current state. */
  public void stretch(double cfl) {
    scales.stretch(cfl);
    subdomain.state(ITERATE).copy(subdomain.state(Slot.CURRENT));
    System.arraycopy(subdomain.cells(Slot.CURRENT).raw(), 0, known, 0, known.length);
  }

  /**
   * Takes an explicit stage of that step, with {@link #rhs} the rate of the state that it reads.
   */
  public boolean advance(Stage stage, double cfl, double time) {
    double[] start = subdomain.cells(Slot.CURRENT).raw();
    double[] out = subdomain.cells(stage.into()).raw();
    VectorOps.maskRow(scales.spans(), rhs, change);
    VectorOps.maskRow(scales.sizes(), change, change);
    VectorOps.addRow(start, stage.share() * cfl, change, out);
    for (Stage.Term term : stage.terms()) {
      VectorOps.addDifferenceToRow(
          out, term.weight(), subdomain.cells(term.slot()).raw(), start, out);
    }
    subdomain.fillBoundaries(stage.into(), time);
    return isPhysical(stage.into());
  }

  /** Adds the squares of the relative change that {@link #rhs} makes over the spans, exactly. */
  public void addSquaredRhs(ExactSum sum) {
    VectorOps.maskRow(scales.spans(), rhs, change);
    Arrays.setAll(change, n -> change[n] * change[n]);
    sum.drain(change, change.length);
  }

  private boolean isPhysical(Slot slot) {
    return Double.isFinite(subdomain.inverseDt(slot, subdomain.grid().owned()));
  }

  /**
   * Sets the residual of a slot from its {@link #rhs}. Returns its sum of squares; infinite if it
   * is not physical.
   */
  public double measure(Slot slot) {
    VectorOps.addRow(subdomain.cells(slot).raw(), -1, known, residual);
    VectorOps.balanceRow(scales.weights(), residual, 1, scales.spans(), rhs, residual);
    return isPhysical(slot) ? VectorOps.dotRow(residual, residual) : Double.POSITIVE_INFINITY;
  }

  /** Sets the trial state to the iterate plus a multiple of a change. */
  public void tryOut(double multiple, double[] direction, double time) {
    VectorOps.addRow(
        subdomain.cells(ITERATE).raw(), multiple, direction, subdomain.cells(TRIAL).raw());
    subdomain.state(TRIAL).copyBoundaryState(subdomain.state(ITERATE));
    subdomain.fillBoundaries(TRIAL, time);
  }

  public void acceptTrial() {
    subdomain.state(ITERATE).copy(subdomain.state(TRIAL));
  }

  /**
   * The system's derivative in a direction, from the {@link #trialRhs} a small multiple along it.
   */
  public void derivative(double multiple, double[] direction, double[] out) {
    VectorOps.addRow(trialRhs, -1, rhs, trialRhs);
    VectorOps.balanceRow(scales.weights(), direction, 1 / multiple, scales.spans(), trialRhs, out);
  }

  /** Builds the preconditioner at the iterate, whose ghosts are set. */
  public void factorise(FactorisationKind kind, double time) {
    if (jacobian == null || factors == null) {
      jacobian = new FirstOrderJacobian(subdomain);
      factors = new BlockFactorisation(subdomain.grid(), kind);
    }
    factors.begin(scales.sizes());
    jacobian.assemble(ITERATE, time, factors);
    factors.factorise(scales.spans(), scales.sizes());
  }

  /**
   * The change that would roughly make {@code factor} times a residual, which is then of order one.
   */
  public void precondition(double[] in, double factor, double[] out) {
    requireNonNull(factors).solve(in, factor, scales.sizes(), out);
  }

  /**
   * Spreads what the last residual adds up to over all cells, so that an inexact solution loses
   * nothing.
   */
  public void conserve(double time) {
    VectorOps.maskRow(scales.sizes(), residual, change);
    Grid grid = subdomain.grid();
    double[] state = subdomain.cells(ITERATE).raw();
    for (int v = 0; v < subdomain.variables(); v++) {
      double share = grid.integral(change, v) / grid.integral(scales.sizes(), v);
      for (int at = v * grid.variableStride(); at < (v + 1) * grid.variableStride(); at++) {
        state[at] -= share * scales.sizes()[at];
      }
      if (v == DENSITY && subdomain.hydrostatics().hasPotential()) {
        keepPotentialEnergy(share);
      }
    }
    subdomain.fillBoundaries(ITERATE, time);
  }

  /**
   * The mass that was spread lies at other heights than its residual, which the energy makes up
   * for.
   */
  private void keepPotentialEnergy(double share) {
    Grid grid = subdomain.grid();
    grid.owned()
        .forEach(
            (i, j, k) -> {
              int at = grid.index(i, j, k);
              change[ENERGY * grid.variableStride() + at] +=
                  subdomain.hydrostatics().potential(grid.centre(i, j, k))
                      * (change[at] - share * scales.sizes()[at]);
            });
  }

  /**
   * The cell with the largest residual; one whose residual is no number comes first, and before
   * that one at a boundary that is no gas.
   */
  public Map.Entry<Point, Double> worstCell() {
    Optional<Point> atBoundary = new UnphysicalCells(subdomain, ITERATE).firstAtBoundary();
    if (atBoundary.isPresent()) {
      return Map.entry(atBoundary.get(), Double.POSITIVE_INFINITY);
    }
    Grid grid = subdomain.grid();
    List<Map.Entry<Point, Double>> worst =
        new ArrayList<>(List.of(Map.entry(grid.centre(0, 0, 0), 0.0)));
    grid.owned()
        .forEach(
            (i, j, k) -> {
              for (int at = grid.index(i, j, k);
                  at < residual.length;
                  at += grid.variableStride()) {
                double size =
                    Double.isNaN(residual[at]) ? Double.POSITIVE_INFINITY : Math.abs(residual[at]);
                if (size > worst.getFirst().getValue()) {
                  worst.set(0, Map.entry(grid.centre(i, j, k), size));
                }
              }
            });
    return worst.getFirst();
  }
}
