package schwirl.decomposition.stepping.lockstep;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.newton.Bdf2Stepper;
import schwirl.decomposition.newton.DistributedSystem;
import schwirl.decomposition.newton.JfnkSolver;
import schwirl.decomposition.newton.KeptFactors;
import schwirl.decomposition.newton.NewtonFailure;
import schwirl.decomposition.newton.RestrictedSchwarz;
import schwirl.decomposition.newton.SolverCounts;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.stepping.CouplingScheme;
import schwirl.decomposition.stepping.CouplingSettings;
import schwirl.decomposition.stepping.DivergedException;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.RungeKuttaStepper;
import schwirl.decomposition.stepping.SchwarzSettings;
import schwirl.decomposition.stepping.StepDriver;
import schwirl.decomposition.stepping.StepRejected;
import schwirl.decomposition.stepping.TimeInterval;
import schwirl.decomposition.stepping.WindowSearch;
import schwirl.decomposition.stepping.control.StepController;
import schwirl.solver.time.Bdf2;

/**
 * All subdomains take the same implicit step, by Newton's method on the residual of the whole mesh.
 * The couplings of this kind differ only in how they solve its linear systems.
 */
public final class GlobalNewtonCoupling extends LockstepCoupling {
  private final DistributedSystem system;
  private final JfnkSolver newton;
  private final Bdf2Stepper bdf2;
  private final KeptFactors factors;
  private final @Nullable RestrictedSchwarz schwarzSolver;
  private final int turns;
  private final StepDriver<StepPlan> driver;

  /** Null without {@code time.tolerance}. */
  private final @Nullable StepController controller;

  public GlobalNewtonCoupling(
      Domain domain,
      CouplingScheme scheme,
      CouplingSettings couplingSettings,
      RunProgress progress) {
    super(domain, couplingSettings.size(), progress);
    system = DistributedSystem.whole(domain);
    SchwarzSettings schwarz = couplingSettings.schwarz();
    if (scheme == CouplingScheme.LOCKSTEP) {
      schwarzSolver = null;
      turns = 0;
      newton = new JfnkSolver(system, couplingSettings.implicit().solver(system, false));
    } else {
      LockstepGroups groups =
          LockstepGroups.each(domain.mesh(), domain.partition(), schwarz.overlap());
      int[] colours = schwarz.colours(groups);
      turns = 1 + Arrays.stream(colours).max().orElseThrow();
      schwarzSolver =
          new RestrictedSchwarz(
              domain,
              system,
              domain.connect(groups, schwarz.transmission(), false),
              couplingSettings.implicit(),
              colours);
      newton =
          new JfnkSolver(
              system,
              scheme == CouplingScheme.NEWTON_PARTITION
                  ? schwarzSolver.singlePass()
                  : schwarzSolver.accelerated(schwarz.maxIterations(), schwarz.tolerance()));
    }
    bdf2 =
        new Bdf2Stepper(
            system, newton, couplingSettings.implicit().tolerance(), JfnkSolver.Goal.USUAL);
    factors = new KeptFactors(system, newton);
    controller = StepController.of(domain, couplingSettings.tolerance(), progress.control());
    driver =
        new StepDriver<>(
            this,
            controller == null
                ? new ImplicitRetryPolicy(this::limit, this::lastStep)
                : new ControlledRetryPolicy(controller, this::limit));
  }

  @Override
  public double reach() {
    return controller == null ? limit() : Math.min(limit(), controller.longest());
  }

  @Override
  public void resumeAt(double time) {
    super.resumeAt(time);
    if (controller != null) {
      controller.startAfresh();
    }
  }

  private double lastStep() {
    return system.local(0).subdomain().lastStep();
  }

  @Override
  public void advance(double until, long lastStep) throws DivergedException {
    driver.advance(progress(), until, lastStep);
  }

  @Override
  double compute(StepPlan plan) throws StepRejected {
    TimeInterval step = plan.interval();
    if (domain.gathersStatistics()) {
      domain.view(step.start());
      domain.forEach(s -> domain.subdomains().get(s).beforeStep(step.start(), step.end()));
    }
    if (schwarzSolver == null) {
      factors.prepare(progress().steps(), step.start(), step.length());
    } else {
      newton.discardFactors();
    }
    if (!bdf2.solve(step.start(), step.length(), step.end(), lastStep(), List.of())) {
      throw new StepRejected(StepRejected.Cause.UNSOLVED);
    }
    double inverseDt = domain.largest(s -> domain.subdomains().get(s).inverseDt(Bdf2.ITERATE));
    if (controller != null && inverseDt != RungeKuttaStepper.FAILED && !controller.passes()) {
      throw new StepRejected(StepRejected.Cause.INACCURATE);
    }
    return inverseDt;
  }

  @Override
  RunProgress commit(StepPlan plan) {
    bdf2.accept(plan.interval().length());
    return counted(
        progress()
            .with(controller == null ? progress().control() : controller.state())
            .after(
                plan.interval().end(),
                plan.attempt() * domain.mesh().cells(),
                false,
                plan.rescued()));
  }

  @Override
  public DivergedException failure(StepPlan plan, StepRejected why) {
    return DivergedException.unsolved(
        NewtonFailure.describe(
                NewtonFailure.ofEachPart(system),
                domain.communicator(),
                plan.interval().end(),
                progress().steps() + 1)
            .orElseThrow());
  }

  /** With Schwarz iterations, each is a linear solve in every subdomain, and each step a window. */
  private RunProgress counted(RunProgress stepped) {
    SolverCounts counts = newton.takeCounts().withSteps(1);
    if (schwarzSolver == null) {
      return stepped.plus(counts);
    }
    double inner =
        new SolverCounts(0, 0, 0, (double) schwarzSolver.takeIterations())
            .meanOver(domain.partition().boxes().size(), domain.communicator())
            .linearIterations();
    return stepped
        .plus(new SolverCounts(1, counts.newtonIterations(), counts.linearIterations(), inner))
        .plus(
            new RunProgress.Windows(
                1,
                counts.linearIterations(),
                turns * (long) counts.linearIterations(),
                0,
                0,
                WindowSearch.UNKNOWN),
            1);
  }
}
