package schwirl.decomposition.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.solver.physics.VariableLayout.DENSITY;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.decomposition.SmallMeshes;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.partition.PartitionMode;
import schwirl.decomposition.waveform.Transmission;
import schwirl.solver.grid.Grid;
import schwirl.solver.physics.SpaceTimeFunction;
import schwirl.solver.subdomain.StepErrors;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.ImplicitStage;
import schwirl.solver.time.Integrator;
import schwirl.solver.time.Slot;

/** A density wave that is carried through a periodic square of four subdomains. */
class Bdf2StepperTest {
  private static final int CELLS = 12;
  private static final double AMPLITUDE = 0.1;
  private static final double END = 0.2;
  private static final double TOLERANCE = 1e-10;
  private static final ImplicitSettings FGMRES =
      new ImplicitSettings(ImplicitSettings.Method.FGMRES, TOLERANCE);

  /** The mass at the end, and the largest error of the density against a reference. */
  private record Outcome(double mass, double error, SolverCounts counts) {}

  /**
   * With no limiter the wave stays one Fourier mode, which the third-order upwind scheme damps and
   * moves at known rates. This is the exact solution of the semi-discrete equations.
   */
  private static double semiDiscreteDensity(double x, double y) {
    double theta = 2 * Math.PI / CELLS;
    double courant = (0.3 + 0.2) * END * CELLS;
    double damping = Math.pow(1 - Math.cos(theta), 2) / 3;
    double phase = Math.sin(theta) * (4 - Math.cos(theta)) / 3;
    return 1
        + AMPLITUDE
            * Math.exp(-courant * damping)
            * Math.sin(2 * Math.PI * (x + y) - courant * phase);
  }

  private static Outcome run(
      int steps, double tolerance, BiFunction<Domain, DistributedSystem, JacobianSolver> solver) {
    Mesh mesh = SmallMeshes.mesh(Set.of(0, 1), SmallMeshes.block(0, 1, CELLS, 0, 1, CELLS));
    try (Domain domain =
        SmallMeshes.domain(
            mesh,
            SmallMeshes.partition(mesh, PartitionMode.TOGETHER, 4, 1),
            Integrator.BDF2,
            (x, y, _, _) -> 1 + AMPLITUDE * Math.sin(2 * Math.PI * (x + y)))) {
      DistributedSystem system = DistributedSystem.whole(domain);
      JfnkSolver newton = new JfnkSolver(system, solver.apply(domain, system));
      Bdf2Stepper bdf2 = new Bdf2Stepper(system, newton, tolerance, JfnkSolver.Goal.USUAL);
      double step = END / steps;
      for (int n = 0; n < steps; n++) {
        assertThat(bdf2.solve(n * step, step, (n + 1) * step, n == 0 ? 0 : step, List.of()))
            .isTrue();
        bdf2.accept(step);
      }
      double mass = 0;
      double error = 0;
      for (Subdomain subdomain : domain.subdomains()) {
        Grid grid = subdomain.grid();
        mass += grid.integral(subdomain.cells(Slot.CURRENT).raw(), DENSITY);
        for (int j = 0; j < grid.owned().y1(); j++) {
          for (int i = 0; i < grid.owned().x1(); i++) {
            double density = subdomain.cells(Slot.CURRENT).get(DENSITY, grid.index(i, j, 0));
            double exact = semiDiscreteDensity(grid.along(0).centre(i), grid.along(1).centre(j));
            error = Math.max(error, Math.abs(density - exact));
          }
        }
      }
      return new Outcome(mass, error, newton.takeCounts());
    }
  }

  private static Outcome run(int steps, ImplicitSettings settings) {
    return run(steps, settings.tolerance(), (_, system) -> settings.solver(system, false));
  }

  private static Outcome runSchwarz(int overlap, boolean coloured) {
    return run(
        3,
        TOLERANCE,
        (domain, system) -> {
          LockstepGroups groups =
              LockstepGroups.relaxing(domain.mesh(), domain.partition(), false, overlap, true);
          return new RestrictedSchwarz(
                  domain,
                  system,
                  domain.connect(groups, Transmission.DIRICHLET, false),
                  FGMRES,
                  coloured ? groups.colours() : new int[groups.count()])
              .accelerated(50, 1);
        });
  }

  @Test
  void isOfSecondOrderInTime() {
    assertThat(Math.log(run(12, FGMRES).error / run(24, FGMRES).error) / Math.log(2))
        .isCloseTo(2, within(0.1));
  }

  @ParameterizedTest
  @EnumSource(names = {"LU_SGS", "GAUSS_SEIDEL"})
  void everyLinearSolverFindsTheSameSteps(ImplicitSettings.Method method) {
    assertThat(run(6, new ImplicitSettings(method, TOLERANCE)).error)
        .isCloseTo(run(6, FGMRES).error, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void schwarzFindsThemTooAndSoonerWithAnOverlap(boolean coloured) {
    Outcome overlapping = runSchwarz(4, coloured);
    assertThat(overlapping.error).isCloseTo(run(3, FGMRES).error, within(1e-8));
    assertThat(overlapping.counts.linearIterations())
        .isLessThan(runSchwarz(2, coloured).counts.linearIterations());
  }

  @Test
  void aLooseSolveStillConservesMass() {
    Outcome loose = run(3, new ImplicitSettings(ImplicitSettings.Method.GAUSS_SEIDEL, 1e-2));
    assertThat(Math.abs(loose.error - run(3, FGMRES).error)).isGreaterThan(1e-7);
    assertThat(loose.mass).isCloseTo(1, within(1e-14));
  }

  /** The residual of the first guess, after some steps of uneven length, and its degree. */
  private static double[] prediction(double step, SpaceTimeFunction density) {
    Mesh mesh = SmallMeshes.mesh(Set.of(0, 1), SmallMeshes.block(0, 1, CELLS, 0, 1, CELLS));
    try (Domain domain =
        SmallMeshes.domain(
            mesh,
            SmallMeshes.partition(mesh, PartitionMode.TOGETHER, 4, 1),
            Integrator.BDF2,
            density)) {
      DistributedSystem system = DistributedSystem.whole(domain);
      Bdf2Stepper bdf2 =
          new Bdf2Stepper(
              system,
              new JfnkSolver(system, FGMRES.solver(system, false)),
              TOLERANCE,
              JfnkSolver.Goal.USUAL);
      double last = 0;
      for (int n = 0; n < 8; n++) {
        double next = n % 2 == 0 ? step : 0.7 * step;
        assertThat(bdf2.solve(0, next, next, last, List.of())).isTrue();
        bdf2.accept(next);
        last = next;
      }
      ImplicitStage stage = ImplicitStage.of(step, last).getFirst();
      system.forEach(part -> system.part(part).begin(stage, step, step, null));
      system.evaluate(Bdf2.ITERATE, step);
      return new double[] {
        system.computeResidual(Bdf2.ITERATE),
        domain.subdomains().getFirst().history().predictorDegree()
      };
    }
  }

  @Test
  void theFirstGuessIsOfThirdOrderUnlessTheStepsDoNotResolveTheFlow() {
    SpaceTimeFunction wave = (x, y, _, _) -> 1 + AMPLITUDE * Math.sin(2 * Math.PI * (x + y));
    assertThat(Math.log(prediction(0.02, wave)[0] / prediction(0.01, wave)[0]) / Math.log(2))
        .isCloseTo(3, within(0.1));
    assertThat(prediction(0.5, wave)[1]).isLessThan(2);
  }

  /**
   * The error of one step from exact states, for a wave whose complex amplitude changes at this
   * rate. The formula is written out here by Lagrange's derivative of the parabola through three
   * points.
   */
  private static double localError(double re, double im, double last, double step) {
    double now = 1 / step + 1 / (step + last);
    double[] weights = {now, -(step + last) / (step * last), step / (last * (step + last))};
    double[] ago = {0, step, step + last};
    double defectRe = -re;
    double defectIm = -im;
    for (int n = 0; n < 3; n++) {
      defectRe += weights[n] * Math.exp(-re * ago[n]) * Math.cos(im * ago[n]);
      defectIm -= weights[n] * Math.exp(-re * ago[n]) * Math.sin(im * ago[n]);
    }
    return Math.hypot(defectRe, defectIm) / Math.hypot(now - re, im);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.02", "1.15, 0.03", "0.87, 0.03"})
  void theEstimateIsTheTrueLocalError(double growth, double share) {
    Mesh mesh = SmallMeshes.mesh(Set.of(0, 1), SmallMeshes.block(0, 1, CELLS, 0, 1, CELLS));
    try (Domain domain =
        SmallMeshes.domain(
            mesh,
            SmallMeshes.partition(mesh, PartitionMode.TOGETHER, 1, 1),
            Integrator.BDF2,
            (x, y, _, _) -> 1 + AMPLITUDE * Math.sin(2 * Math.PI * (x + y)))) {
      DistributedSystem system = DistributedSystem.whole(domain);
      Bdf2Stepper bdf2 =
          new Bdf2Stepper(
              system,
              new JfnkSolver(system, FGMRES.solver(system, false)),
              1e-13,
              JfnkSolver.Goal.USUAL);
      StepErrors errors = domain.subdomains().getFirst().errors();
      errors.enable();
      double time = 0;
      double step = 0;
      for (int n = -9; n <= 0; n++) {
        double last = step;
        step = 0.01 * Math.pow(growth, n);
        assertThat(bdf2.solve(time, step, time + step, last, List.of())).isTrue();
        bdf2.accept(step);
        time += step;
      }
      double theta = 2 * Math.PI / CELLS;
      double re = -0.5 * CELLS * Math.pow(1 - Math.cos(theta), 2) / 3;
      double im = 0.5 * CELLS * Math.sin(theta) * (4 - Math.cos(theta)) / 3;
      double truth =
          AMPLITUDE * Math.exp(re * time) * localError(re, im, step / growth, step) / Math.sqrt(2);
      StepErrors.Estimate estimate = errors.take().getLast();
      assertThat(Math.sqrt(estimate.squares()[DENSITY] / estimate.cells()) / truth)
          .isCloseTo(1, within(share));
    }
  }
}
