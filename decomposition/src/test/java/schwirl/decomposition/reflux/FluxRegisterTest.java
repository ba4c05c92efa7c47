package schwirl.decomposition.reflux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.solver.physics.VariableLayout.DENSITY;

import java.util.Arrays;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.decomposition.SmallMeshes;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.halo.PackedBox;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.partition.PartitionMode;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.SpaceTimeFunction;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Integrator;
import schwirl.solver.time.RungeKutta;
import schwirl.solver.time.Slot;

/**
 * One coarse subdomain whose fluxes are set by hand, beside a block with two faces to each of its
 * own.
 */
class FluxRegisterTest {
  private static final double DT = 0.01;
  private static final double WIDTH = 0.25;

  private final Mesh mesh =
      SmallMeshes.mesh(
          Set.of(), SmallMeshes.block(0, 1, 4, 0, 1, 4), SmallMeshes.block(1, 2, 8, 0, 1, 8));
  private final PackedBox flux = new PackedBox(Box.sized(4, 4, 1).layers(Side.X_MAX, 1), 4);
  private Subdomain coarse;
  private FluxRegister register;
  private PackedBox integral;
  private FluxCorrection correction;

  private void build(Integrator integrator) {
    try (Domain domain =
        SmallMeshes.domain(
            mesh,
            SmallMeshes.partition(mesh, PartitionMode.TOGETHER, 2, 1),
            integrator,
            SpaceTimeFunction.constant(1))) {
      int s = domain.box(0).block() == 0 ? 0 : 1;
      coarse = domain.subdomains().get(s);
      register = new FluxRegister(coarse);
      integral = register.integral(Side.X_MAX, flux);
      correction =
          new FluxCorrection(
              mesh, mesh.seams().getFirst().fromCoarser(), domain.box(s), coarse, integral);
      register.add(correction);
    }
  }

  /** A step in which the flux of mass is a function of the time. */
  private void step(RungeKutta method, double start, DoubleUnaryOperator mass) {
    for (int stage = 0; stage < method.stages().size(); stage++) {
      Arrays.fill(
          flux.values(), 0, 4, mass.applyAsDouble(start + method.stages().get(stage).start() * DT));
      register.accumulate(stage, DT);
    }
    register.acceptStep();
  }

  private double density(int i, int j) {
    return coarse.cells(Slot.CURRENT).get(DENSITY, coarse.grid().index(i, j, 0));
  }

  @ParameterizedTest
  @CsvSource({"EULER,0", "RK2,1", "RK3,2", "RK4,3"})
  void itIntegratesAPolynomialOfTheMethodsOrderExactly(Integrator integrator, int degree) {
    build(integrator);
    step((RungeKutta) integrator.scheme(), 0, t -> Math.pow(t / DT, degree));
    step((RungeKutta) integrator.scheme(), DT, t -> Math.pow(t / DT, degree));
    assertThat(integral.values()[0])
        .isCloseTo(DT * Math.pow(2, degree + 1) / (degree + 1), within(1e-16));
  }

  @Test
  void refluxingLeavesTheCellsAsIfTheFineFluxHadCrossed() {
    build(Integrator.RK2);
    step(RungeKutta.RK2, 0, _ -> 3);
    Arrays.setAll(correction.neighbourFlux().values(), n -> n < 8 ? DT * n : 0);
    for (int call = 0; call < 2; call++) {
      register.reflux(DT, true);
      for (int j = 0; j < 4; j++) {
        assertThat(density(3, j))
            .as("a second call adds nothing")
            .isCloseTo(1 + DT * (3 - (2 * j + 0.5)) / WIDTH, within(1e-15));
        assertThat(density(2, j)).isEqualTo(1);
      }
    }
  }

  @Test
  void aStageThatIsRedoneAndAStepThatIsRolledBackLeaveNoTrace() {
    build(Integrator.RK2);
    step(RungeKutta.RK2, 0, _ -> 1);
    register.save();
    step(RungeKutta.RK2, DT, _ -> 100);
    register.restore();
    register.accumulate(0, DT);
    step(RungeKutta.RK2, DT, _ -> 2);
    assertThat(integral.values()[0]).isCloseTo(3 * DT, within(1e-16));
    register.clear();
    assertThat(integral.values()).containsOnly(0);
  }

  @Test
  void aCorrectionThatWouldEmptyACellIsSharedWithThoseBehindIt() {
    build(Integrator.RK2);
    Arrays.fill(correction.neighbourFlux().values(), 0, 8, 1.2 * WIDTH);
    assertThat(register.reflux(DT, true)).isFinite();
    assertThat(density(3, 0)).isPositive();
    assertThat(IntStream.range(0, 4).mapToDouble(i -> density(i, 0)).sum())
        .isCloseTo(4 - 1.2, within(1e-15));
  }
}
