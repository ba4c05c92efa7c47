package schwirl.solver.implicit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.solver.physics.SpaceTimeFunction.constant;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.solver.Scheme;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.flux.FluxScheme;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.Forcing;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.Hydrostatics;
import schwirl.solver.physics.Physics;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.physics.SpaceTimeFunction;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.reconstruction.Limiter;
import schwirl.solver.reconstruction.ReconstructionScheme;
import schwirl.solver.sparse.Matrices;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.subdomain.Surroundings;
import schwirl.solver.time.Integrator;
import schwirl.solver.time.Slot;

class FirstOrderJacobianTest {
  private static final double GAMMA = 1.4;
  private static final double GAMMA_DT = 0.05;

  /** A box of inviscid gas under a first-order scheme, with one condition on all its sides. */
  private static Subdomain box(
      FluxScheme flux, BoundaryCondition sides, Forcing forcing, PrescribedState state) {
    int dimension = state.velocity().size();
    Grid grid = Matrices.gradedGrid(Arrays.copyOf(new int[] {4, 3, 3}, dimension));
    Subdomain box =
        new Subdomain(
            grid,
            new Physics(new Gas(GAMMA, 1, 0, 0.72, null, VariableLayout.of(dimension)), forcing),
            new Scheme(
                flux, ReconstructionScheme.FIRST_ORDER, Limiter.NONE, Integrator.BDF2, false),
            Surroundings.of(
                Side.all(dimension).stream()
                    .map(
                        side ->
                            new BoundaryFaces(
                                side, grid.owned().layers(side, 1), sides, BoundaryFaces.NO_SOLID))
                    .toList()));
    box.initialise(state);
    box.fillBoundaries(Slot.CURRENT, 0);
    return box;
  }

  private static PrescribedState uniform(double density, double[] velocity, double pressure) {
    return new PrescribedState(
        constant(density),
        Arrays.stream(velocity).mapToObj(SpaceTimeFunction::constant).toList(),
        constant(pressure));
  }

  /** The assembled matrix, with the typical size of each of its unknowns. */
  private record Scaled(double[][] matrix, double[] sizes) {
    static Scaled of(Subdomain box) {
      VariableScaling scaling = new VariableScaling(box);
      scaling.set(Slot.CURRENT, GAMMA_DT);
      FirstOrderJacobian jacobian = new FirstOrderJacobian(box, scaling, box.grid().owned());
      jacobian.assemble(Slot.CURRENT, 0);
      return new Scaled(
          Matrices.dense(jacobian.matrix()),
          Arrays.stream(Matrices.unknowns(box.grid(), box.variables()))
              .mapToDouble(at -> scaling.typicalSizes()[at])
              .toArray());
    }
  }

  /** The derivative of the Euler flux along an axis by the conserved variables (Toro, ch. 3). */
  private static double[][] eulerJacobian(double density, double[] u, double pressure, int axis) {
    double kinetic = Arrays.stream(u).map(speed -> speed * speed / 2).sum();
    double enthalpy = GAMMA / (GAMMA - 1) * pressure / density + kinetic;
    double[][] a = new double[MOMENTUM + u.length][MOMENTUM + u.length];
    a[DENSITY][MOMENTUM + axis] = 1;
    a[ENERGY][DENSITY] = u[axis] * ((GAMMA - 1) * kinetic - enthalpy);
    a[ENERGY][ENERGY] = GAMMA * u[axis];
    a[ENERGY][MOMENTUM + axis] = enthalpy;
    a[MOMENTUM + axis][DENSITY] = (GAMMA - 1) * kinetic;
    a[MOMENTUM + axis][ENERGY] = GAMMA - 1;
    for (int i = 0; i < u.length; i++) {
      a[ENERGY][MOMENTUM + i] -= (GAMMA - 1) * u[i] * u[axis];
      a[MOMENTUM + i][DENSITY] -= u[i] * u[axis];
      a[MOMENTUM + i][MOMENTUM + i] += u[axis];
      a[MOMENTUM + i][MOMENTUM + axis] += u[i];
      a[MOMENTUM + axis][MOMENTUM + i] -= (GAMMA - 1) * u[i];
    }
    return a;
  }

  /**
   * Where all waves run one way, an upwind flux is the Euler flux of the upstream cell. Its
   * Jacobian A then enters a row as gammaDt / dx times A on the cell, and minus that upstream.
   */
  @ParameterizedTest
  @CsvSource({"HLLC, 1, 1", "ROE, 2, -1", "VAN_LEER, 2, 1", "HLLC, 3, -1", "STEGER_WARMING, 3, 1"})
  void aSupersonicStreamGivesTheAnalyticEulerJacobian(FluxScheme flux, int dimension, int sign) {
    double[] u = IntStream.range(0, dimension).mapToDouble(a -> sign * (2 + 0.3 * a)).toArray();
    PrescribedState stream = uniform(1.3, u, 0.9);
    Subdomain box = box(flux, new BoundaryCondition.Inflow(stream), Forcing.NONE, stream);
    Scaled actual = Scaled.of(box);
    Box cells = box.grid().owned();
    int size = box.variables();
    cells.forEach(
        (i, j, k) -> {
          for (int v = 0; v < size; v++) {
            int row = cells.offsetOf(i, j, k) * size + v;
            double[] expected = new double[actual.sizes.length];
            expected[row] = 1;
            for (int axis = 0; axis < dimension; axis++) {
              Box up = Box.cell(i, j, k).moved(axis, -sign);
              double width = box.grid().along(axis).width(Box.cell(i, j, k).low(axis));
              double[] a = eulerJacobian(1.3, u, 0.9, axis)[v];
              for (int w = 0; w < size; w++) {
                double entry = sign * GAMMA_DT / width * a[w] * actual.sizes[w] / actual.sizes[v];
                expected[row - v + w] += entry;
                if (cells.contains(up.x0(), up.y0(), up.z0())) {
                  expected[cells.offsetOf(up.x0(), up.y0(), up.z0()) * size + w] = -entry;
                }
              }
            }
            assertThat(actual.matrix[row]).containsExactly(expected, within(2e-5));
          }
        });
  }

  /** The ghosts of these conditions are linear in their cells, so the matrix leaves nothing out. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSubsonicFlowGivesTheDerivativeOfTheFirstOrderResidual(boolean walls) {
    PrescribedState flow =
        new PrescribedState(
            (x, y, _, _) -> 1 + 0.3 * x * y,
            List.of((_, y, _, _) -> 0.2 * y, (x, _, _, _) -> 0.1 - 0.3 * x),
            (x, y, _, _) -> 2 + 0.2 * x - 0.3 * y);
    BoundaryCondition sides =
        walls ? new BoundaryCondition.Slip() : new BoundaryCondition.Transmissive();
    Subdomain box = box(FluxScheme.VAN_LEER, sides, Forcing.NONE, flow);
    Scaled actual = Scaled.of(box);
    int[] unknowns = Matrices.unknowns(box.grid(), box.variables());
    for (int column = 0; column < unknowns.length; column++) {
      double[] above = rhsWith(box, unknowns[column], 1e-6 * actual.sizes[column]);
      double[] below = rhsWith(box, unknowns[column], -1e-6 * actual.sizes[column]);
      for (int row = 0; row < unknowns.length; row++) {
        double derivative = (above[unknowns[row]] - below[unknowns[row]]) / 2e-6;
        assertThat(actual.matrix[row][column])
            .isCloseTo(
                (row == column ? 1 : 0) - GAMMA_DT * derivative / actual.sizes[row], within(2e-5));
      }
    }
  }

  private static double[] rhsWith(Subdomain box, int at, double change) {
    double[] state = box.cells(Slot.CURRENT).raw();
    double original = state[at];
    state[at] += change;
    box.fillBoundaries(Slot.CURRENT, 0);
    double[] rhs = box.grid().newArray(box.variables());
    box.rhs(Slot.CURRENT, 0, rhs);
    state[at] = original;
    return rhs;
  }

  @Test
  void aSpongeAddsGammaDtTimesItsStrengthToTheDiagonal() {
    PrescribedState state = uniform(1.3, new double[] {0.2}, 0.9);
    Forcing sponge =
        new Forcing(
            List.of(),
            List.of(),
            List.of(new Forcing.Sponge(constant(7), state)),
            Hydrostatics.NONE);
    BoundaryCondition open = new BoundaryCondition.Transmissive();
    double[][] expected = Scaled.of(box(FluxScheme.HLLC, open, Forcing.NONE, state)).matrix;
    double[][] actual = Scaled.of(box(FluxScheme.HLLC, open, sponge, state)).matrix;
    for (int row = 0; row < expected.length; row++) {
      expected[row][row] += 7 * GAMMA_DT;
      assertThat(actual[row]).containsExactly(expected[row], within(1e-6));
    }
  }
}
