package schwirl.decomposition.diagnostics.field;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.BitSet;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import schwirl.solver.cut.CutCells;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.CellArray;
import schwirl.solver.grid.Grid;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.subdomain.Subdomain;

/**
 * Works out derived quantities at the cells of one subdomain of a {@link FieldSamplers}. For one
 * thread.
 */
public final class FieldSampler {
  /** The schlieren is this many e-folds darker at the steepest cell than in uniform gas. */
  private static final double CONTRAST = 15;

  private final Subdomain subdomain;
  private final CellArray state;
  private final double meanPressure;
  private final double steepest;
  private final double[] stream;
  private final Map<Quantity, CellArray> statistics;
  private final double[] primitive;
  private final int[] cell = new int[3];
  private final Supplier<Map<Integer, CutCells.LinearState>> nearBodies;
  private @Nullable BitSet fittedPlaces;
  private int index;
  private boolean covered;

  /**
   * Takes the conserved variables, the largest gradient of density in the whole flow, the stream
   * function of the owned cells, their statistics, and their {@link CutCells#linearStates}.
   */
  FieldSampler(
      Subdomain subdomain,
      CellArray state,
      double meanPressure,
      double steepest,
      double[] stream,
      Map<Quantity, CellArray> statistics,
      Supplier<Map<Integer, CutCells.LinearState>> nearBodies) {
    this.nearBodies = nearBodies;
    this.subdomain = subdomain;
    this.state = state;
    this.meanPressure = meanPressure;
    this.steepest = steepest;
    this.stream = stream;
    this.statistics = statistics;
    primitive = new double[subdomain.variables()];
  }

  /** To a cell's largest piece of gas. In a covered cell every value is NaN. */
  public void moveTo(int i, int j, int k) {
    moveTo(i, j, k, subdomain.grid().index(i, j, k));
    CutCells cuts = subdomain.cutCells();
    covered = cuts != null && cuts.cells().isCovered(i, j, k);
  }

  /** To the gas of a cell that has this place in the arrays. */
  public void moveTo(int i, int j, int k, int place) {
    index = place;
    covered = false;
    cell[0] = i;
    cell[1] = j;
    cell[2] = k;
    subdomain.gas().toPrimitive(state, index, primitive);
  }

  /**
   * Moves to a point in a cell, where the gas has this state. Gradients and the stream function
   * stay the cell's.
   */
  void moveTo(Box holder, int place, double[] state) {
    moveTo(holder.x0(), holder.y0(), holder.z0(), place);
    System.arraycopy(state, 0, primitive, 0, primitive.length);
  }

  public double value(FieldComponent scalar) {
    return value(scalar.quantity(), scalar.component());
  }

  /**
   * The value in the current cell. In 2D, vorticity has only its part along z, whichever is asked
   * for.
   */
  public double value(Quantity quantity, int component) {
    if (covered) {
      return Double.NaN;
    }
    Gas gas = subdomain.gas();
    double density = primitive[VariableLayout.DENSITY];
    double pressure = primitive[VariableLayout.PRESSURE];
    return switch (quantity) {
      case DENSITY -> density;
      case VELOCITY -> velocity(component);
      case PRESSURE -> pressure;
      case TEMPERATURE -> temperature();
      case MACH -> Math.sqrt(squaredSpeed()) / gas.soundSpeed(density, pressure);
      case VORTICITY -> vorticity(subdomain.grid().dimension() == 2 ? 2 : component);
      case ACOUSTIC_PRESSURE -> pressure - meanPressure;
      case INTERNAL_ENERGY -> pressure / (density * (gas.gamma() - 1));
      case KINETIC_ENERGY -> 0.5 * density * squaredSpeed();
      case ENSTROPHY -> 0.5 * density * squares(vorticity(0), vorticity(1), vorticity(2));
      case SCHLIEREN -> steepest > 0 ? StrictMath.exp(-CONTRAST * steepness() / steepest) : 1;
      case STREAM_FUNCTION -> stream[subdomain.grid().owned().offsetOf(cell[0], cell[1], cell[2])];
      case ENTROPY ->
          gas.gasConstant()
              / (gas.gamma() - 1)
              * (StrictMath.log(pressure) - gas.gamma() * StrictMath.log(density));
      case TOTAL_PRESSURE ->
          pressure * Gas.power(stagnationRatio(), gas.gamma() / (gas.gamma() - 1));
      case TOTAL_TEMPERATURE -> temperature() * stagnationRatio();
      case SPEED -> Math.sqrt(squaredSpeed());
      case DIVERGENCE -> slope(0, 0) + slope(1, 1) + slope(2, 2);
      case Q_CRITERION -> qCriterion();
      default -> statistic(quantity, component);
    };
  }

  private double statistic(Quantity quantity, int component) {
    CellArray planes = statistics.get(quantity);
    return planes == null ? Double.NaN : StatisticalFields.component(planes, component, index);
  }

  private double temperature() {
    return primitive[VariableLayout.PRESSURE]
        / (primitive[VariableLayout.DENSITY] * subdomain.gas().gasConstant());
  }

  /** The total temperature over the temperature. */
  private double stagnationRatio() {
    double gamma = subdomain.gas().gamma();
    return 1
        + 0.5
            * (gamma - 1)
            * squaredSpeed()
            * primitive[VariableLayout.DENSITY]
            / (gamma * primitive[VariableLayout.PRESSURE]);
  }

  /** Half of the squared rate of rotation less the squared rate of strain. */
  private double qCriterion() {
    double crossed =
        slope(0, 1) * slope(1, 0) + slope(0, 2) * slope(2, 0) + slope(1, 2) * slope(2, 1);
    return 0 - crossed - 0.5 * squares(slope(0, 0), slope(1, 1), slope(2, 2));
  }

  /** The derivative of one velocity along an axis. */
  private double slope(int velocity, int axis) {
    return derivative(VariableLayout.VELOCITY + velocity, axis);
  }

  /** The largest gradient of density in the subdomain. */
  double steepest() {
    double[] largest = {0};
    subdomain.forEachGas(
        (i, j, k, _, place, _, _) -> {
          moveTo(i, j, k, place);
          largest[0] = Math.max(largest[0], steepness());
        });
    return largest[0];
  }

  private double steepness() {
    return Math.sqrt(
        squares(
            derivative(VariableLayout.DENSITY, 0),
            derivative(VariableLayout.DENSITY, 1),
            derivative(VariableLayout.DENSITY, 2)));
  }

  private static double squares(double x, double y, double z) {
    return x * x + y * y + z * z;
  }

  private double squaredSpeed() {
    return squares(velocity(0), velocity(1), velocity(2));
  }

  private double velocity(int axis) {
    return VariableLayout.VELOCITY + axis < primitive.length
        ? primitive[VariableLayout.VELOCITY + axis]
        : 0;
  }

  private double vorticity(int about) {
    int first = (about + 1) % 3;
    int second = (about + 2) % 3;
    return slope(second, first) - slope(first, second);
  }

  /**
   * The slope of the parabola through a cell's density or velocity and its two neighbours'. Near a
   * body it is the scheme's least-squares slope.
   */
  private double derivative(int variable, int axis) {
    Grid grid = subdomain.grid();
    if (axis >= grid.dimension() || variable >= primitive.length) {
      return 0;
    }
    CutCells.LinearState fitted = subdomain.cutCells() == null ? null : fitted();
    if (fitted != null) {
      return fitted.gradients().get(variable).along(axis);
    }
    double before = grid.along(axis).gap(cell[axis]);
    double after = grid.along(axis).gap(cell[axis] + 1);
    double here = valueIn(index, variable);
    double backward = (here - valueIn(index - grid.stride(axis), variable)) / before;
    double forward = (valueIn(index + grid.stride(axis), variable) - here) / after;
    return (backward * after + forward * before) / (before + after);
  }

  /** Null away from a body. The set spares most cells a boxed key, and the garbage of it. */
  private CutCells.@Nullable LinearState fitted() {
    if (fittedPlaces == null) {
      fittedPlaces = new BitSet();
      nearBodies.get().keySet().forEach(fittedPlaces::set);
    }
    return fittedPlaces.get(index) ? nearBodies.get().get(index) : null;
  }

  private double valueIn(int at, int variable) {
    double density = state.get(VariableLayout.DENSITY, at);
    return variable == VariableLayout.DENSITY ? density : state.get(variable, at) / density;
  }
}
