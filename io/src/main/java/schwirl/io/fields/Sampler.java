package schwirl.io.fields;

import static schwirl.solver.gas.Variables.DENSITY;
import static schwirl.solver.gas.Variables.PRESSURE;
import static schwirl.solver.gas.Variables.TEMPERATURE;
import static schwirl.solver.gas.Variables.VELOCITY;

import schwirl.solver.Subdomain;
import schwirl.solver.gas.Variables;
import schwirl.solver.grid.Grid;

/** Works out quantities at the cells of a subdomain whose ghosts are set. For one thread. */
public final class Sampler {
  private final Subdomain subdomain;
  private final double[] primitive;
  private final int[] cell = new int[3];

  public Sampler(Subdomain subdomain) {
    this.subdomain = subdomain;
    primitive = new double[subdomain.variables()];
  }

  public void moveTo(int i, int j, int k) {
    cell[0] = i;
    cell[1] = j;
    cell[2] = k;
    subdomain.read(i, j, k, primitive);
  }

  /**
   * The value in the current cell. In 2D, vorticity has only its part along z, whichever is asked
   * for.
   */
  public double value(Quantity quantity, int component) {
    double density = primitive[Variables.DENSITY];
    double pressure = primitive[Variables.PRESSURE];
    return switch (quantity) {
      case DENSITY -> density;
      case VELOCITY -> velocity(component);
      case PRESSURE -> pressure;
      case TEMPERATURE -> pressure / (density * subdomain.gas().gasConstant());
      case MACH ->
          Math.sqrt(
                  velocity(0) * velocity(0) + velocity(1) * velocity(1) + velocity(2) * velocity(2))
              / subdomain.gas().soundSpeed(density, pressure);
      case VORTICITY -> {
        int about = subdomain.grid().dimension() == 2 ? 2 : component;
        int first = (about + 1) % 3;
        int second = (about + 2) % 3;
        yield derivative(second, first) - derivative(first, second);
      }
    };
  }

  private double velocity(int axis) {
    return Variables.VELOCITY + axis < primitive.length ? primitive[Variables.VELOCITY + axis] : 0;
  }

  /** The slope of the parabola through a cell's velocity and its two neighbours'. */
  private double derivative(int component, int axis) {
    Grid grid = subdomain.grid();
    int at = grid.index(cell[0], cell[1], cell[2]);
    int index = cell[axis];
    double before = grid.along(axis).gap(index);
    double after = grid.along(axis).gap(index + 1);
    double here = velocityIn(at, component);
    double backward = (here - velocityIn(at - grid.stride(axis), component)) / before;
    double forward = (velocityIn(at + grid.stride(axis), component) - here) / after;
    return (backward * after + forward * before) / (before + after);
  }

  private double velocityIn(int at, int axis) {
    double[] state = subdomain.cells(0);
    int plane = subdomain.grid().plane();
    return state[at + (Variables.MOMENTUM + axis) * plane] / state[at + Variables.DENSITY * plane];
  }
}
