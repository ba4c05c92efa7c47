package schwirl.decomposition.stepping.lockstep;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.newton.Bdf2Stepper;
import schwirl.decomposition.newton.DistributedSystem;
import schwirl.decomposition.newton.JfnkSolver;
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
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.stepping.TimeInterval;
import schwirl.decomposition.stepping.UnsteadyCoupling;
import schwirl.decomposition.stepping.WindowSearch;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.ImplicitStage;

/**
 * All subdomains take the same implicit step, by Newton's method on the residual of the whole mesh.
 * The couplings of this kind differ only in how they solve its linear systems.
 */
public final class GlobalNewtonCoupling implements UnsteadyCoupling {
  /** What is left before an output time is spread evenly over up to this many steps. */
  private static final int SPREAD = 4;

  private final Domain domain;
  private final StepSize size;
  private final DistributedSystem system;
  private final JfnkSolver newton;
  private final Bdf2Stepper bdf2;
  private final @Nullable RestrictedSchwarz schwarzSolver;
  private final int turns;
  private RunProgress progress;
  private double inverseDt;

  public GlobalNewtonCoupling(
      Domain domain,
      CouplingScheme scheme,
      CouplingSettings couplingSettings,
      RunProgress progress) {
    this.domain = domain;
    this.progress = progress;
    size = couplingSettings.size();
    system = DistributedSystem.whole(domain);
    SchwarzSettings schwarz = couplingSettings.schwarz();
    if (scheme == CouplingScheme.LOCKSTEP) {
      schwarzSolver = null;
      turns = 0;
      newton = new JfnkSolver(system, couplingSettings.implicit().solver(system, false));
    } else {
      LockstepGroups groups = schwarz.groups(domain.mesh(), domain.partition());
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
              schwarzSolver.solver(
                  scheme == CouplingScheme.NEWTON_PARTITION ? 1 : schwarz.maxIterations(),
                  schwarz.tolerance()));
    }
    bdf2 = new Bdf2Stepper(system, newton, couplingSettings.implicit().tolerance(), 1);
    inverseDt = domain.inverseDtAt(progress.time());
  }

  @Override
  public RunProgress progress() {
    return progress;
  }

  @Override
  public double reach() {
    return size.at(inverseDt);
  }

  @Override
  public void resumeAt(double time) {
    progress = progress.at(time);
    domain.forgetLastStep();
    inverseDt = domain.inverseDtAt(time);
  }

  @Override
  public void advance(double until, long lastStep) throws DivergedException {
    TimeInterval step = next(until);
    // Of what was asked for, not of this attempt: a run must not creep on in ever shorter steps.
    double shortest =
        Math.scalb(Math.min(size.at(inverseDt), until - progress.time()), -StepSize.MAX_HALVINGS);
    for (int attempts = 1; ; attempts++) {
      if (step.end() == step.start()) {
        throw DivergedException.stalled(step.length(), progress);
      }
      newton.forget();
      double newInverseDt =
          bdf2.solve(step.start(), step.length(), step.end(), List.of())
              ? domain.largest(s -> domain.subdomains().get(s).inverseDt(Bdf2.ITERATE))
              : RungeKuttaStepper.FAILED;
      if (newInverseDt != RungeKuttaStepper.FAILED) {
        bdf2.accept(step.length());
        inverseDt = newInverseDt;
        progress =
            counted(
                progress.after(step.end(), attempts * domain.mesh().cells(), false, attempts > 1));
        return;
      }
      if (step.length() <= shortest) {
        throw DivergedException.unsolved(
            NewtonFailure.describe(
                    NewtonFailure.in(system),
                    domain.communicator(),
                    step.end(),
                    progress.steps() + 1)
                .orElseThrow());
      }
      step = step.part(0, 2);
    }
  }

  private TimeInterval next(double until) {
    double now = progress.time();
    double last = bdf2.lastStep();
    double step =
        last > 0
            ? Math.min(size.at(inverseDt), ImplicitStage.MOST_GROWTH * last)
            : size.at(inverseDt);
    TimeInterval rest = new TimeInterval(now, until - now, until);
    return rest.length() <= SPREAD * step
        ? rest.part(0, rest.steps(step))
        : new TimeInterval(now, step, now + step);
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
            .inner();
    return stepped
        .plus(new SolverCounts(1, counts.newton(), counts.inner(), inner))
        .plus(
            new RunProgress.Windows(
                1, counts.inner(), turns * (long) counts.inner(), 0, 0, WindowSearch.UNKNOWN),
            1);
  }
}
