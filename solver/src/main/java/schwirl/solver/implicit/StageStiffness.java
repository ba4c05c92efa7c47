package schwirl.solver.implicit;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.physics.Gas;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Bdf2;

/**
 * How stiff an implicit stage is, as sums over the gas of a subdomain. They are estimated from a
 * sample of its cells, and each is rounded to a whole number, so that those of subdomains add
 * exactly.
 *
 * @param cells how many there are
 * @param crossed the cells that sound crosses in the stage, along the axis where those are fewest
 * @param soundOverShear how much more an upwind flux damps the shortest sound waves in the stage
 *     than the shortest shear waves. In a long stage of an inviscid flow that is one over the Mach
 *     number
 */
public record StageStiffness(double cells, double crossed, double soundOverShear) {
  /** One cell in so many along a row stands for the others. */
  private static final int SAMPLING = 8;

  /** No cell counts for more than this in a sum. */
  private static final double LIMIT = 300;

  /** Of the iterate, under the system's present steps. */
  public static StageStiffness of(ImplicitSystem system) {
    Subdomain subdomain = system.subdomain();
    Grid grid = subdomain.grid();
    Gas gas = subdomain.gas();
    Box owned = grid.owned();
    double[] state = new double[subdomain.variables()];
    double[] sums = new double[3];
    owned
        .with(0, 0, Math.ceilDiv(owned.x1(), SAMPLING))
        .forEach(
            (n, j, k) -> {
              int cells = Math.min(SAMPLING, owned.x1() - n * SAMPLING);
              int i = n * SAMPLING + cells / 2;
              int at = grid.index(i, j, k);
              double step =
                  system.scaling().scaledSteps()[at] * system.scaling().typicalSizes()[at];
              if (step > 0) {
                gas.toPrimitive(subdomain.cells(Bdf2.ITERATE), at, state);
                double diffusivity =
                    gas.viscous()
                        ? gas.viscosityAt(state[PRESSURE] / state[DENSITY]) / state[DENSITY]
                        : 0;
                double widest = 0;
                double shear = 1;
                for (int axis = 0; axis < grid.dimension(); axis++) {
                  double width = grid.along(axis).width(axis == 0 ? i : axis == 1 ? j : k);
                  widest = Math.max(widest, width);
                  shear +=
                      step / width * (Math.abs(state[VELOCITY + axis]) + 2 * diffusivity / width);
                }
                double crossed = step * gas.soundSpeed(state[DENSITY], state[PRESSURE]) / widest;
                sums[0] += cells;
                sums[1] += cells * (crossed < LIMIT ? crossed : LIMIT);
                sums[2] += cells * (crossed / shear < LIMIT ? crossed / shear : LIMIT);
              }
            });
    return new StageStiffness(sums[0], Math.rint(sums[1]), Math.rint(sums[2]));
  }
}
