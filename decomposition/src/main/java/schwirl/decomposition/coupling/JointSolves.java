package schwirl.decomposition.coupling;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.Domain;
import schwirl.decomposition.implicit.Backward;
import schwirl.decomposition.implicit.Group;
import schwirl.decomposition.implicit.Newton;
import schwirl.decomposition.implicit.Overlapping;
import schwirl.decomposition.implicit.Solves;
import schwirl.decomposition.implicit.Trouble;
import schwirl.decomposition.partition.Teams;
import schwirl.solver.Equations;
import schwirl.solver.time.ImplicitStage;

/**
 * All subdomains take the same implicit step, by Newton's method on the residual of the whole mesh.
 * The couplings of this kind differ only in how they solve its linear systems.
 */
final class JointSolves implements UnsteadyCoupling {
  /** What is left before an output time is spread evenly over up to this many steps. */
  private static final int SPREAD = 4;

  private final Domain domain;
  private final StepSize size;
  private final Group group;
  private final Newton newton;
  private final Backward backward;
  private final @Nullable Overlapping overlapping;
  private final int turns;
  private Clock clock;
  private double rate;

  JointSolves(Domain domain, CouplingScheme scheme, Controls controls, Clock clock) {
    this.domain = domain;
    this.clock = clock;
    size = controls.size();
    group = Group.whole(domain);
    Schwarz schwarz = controls.schwarz();
    if (scheme == CouplingScheme.LOCKSTEP) {
      overlapping = null;
      turns = 0;
      newton = new Newton(group, controls.implicit().solver(group, false));
    } else {
      Teams teams = schwarz.teams(domain.mesh(), domain.partition());
      int[] colours = schwarz.colours(teams);
      turns = 1 + Arrays.stream(colours).max().orElseThrow();
      overlapping =
          new Overlapping(
              domain,
              group,
              domain.wire(teams, schwarz.transmission()),
              controls.implicit(),
              colours);
      newton =
          new Newton(
              group,
              overlapping.solver(
                  scheme == CouplingScheme.NEWTON_PARTITION ? 1 : schwarz.maxIterations(),
                  schwarz.tolerance()));
    }
    backward = new Backward(group, newton, controls.implicit().tolerance(), 1);
    rate = domain.rateAt(clock.time());
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public double reach() {
    return size.at(rate);
  }

  @Override
  public void resumeAt(double time) {
    clock = clock.at(time);
    domain.forgetLastStep();
    rate = domain.rateAt(time);
  }

  @Override
  public void advance(double until, long lastStep) throws DivergedException {
    Span step = next(until);
    // Of what was asked for, not of this attempt: a run must not creep on in ever shorter steps.
    double shortest =
        Math.scalb(Math.min(size.at(rate), until - clock.time()), -StepSize.MAX_HALVINGS);
    for (int attempts = 1; ; attempts++) {
      if (step.end() == step.start()) {
        throw DivergedException.stalled(step.length(), clock);
      }
      newton.forget();
      double newRate =
          backward.solve(step.start(), step.length(), step.end(), List.of())
              ? domain.largest(s -> domain.subdomains().get(s).rate(Equations.ITERATE))
              : Stages.FAILED;
      if (newRate != Stages.FAILED) {
        backward.accept(step.length());
        rate = newRate;
        clock =
            counted(clock.after(step.end(), attempts * domain.mesh().cells(), false, attempts > 1));
        return;
      }
      if (step.length() <= shortest) {
        throw DivergedException.unsolved(
            Trouble.describe(Trouble.in(group), domain.ranks(), step.end(), clock.steps() + 1)
                .orElseThrow());
      }
      step = step.part(0, 2);
    }
  }

  private Span next(double until) {
    double now = clock.time();
    double last = backward.lastStep();
    double step =
        last > 0 ? Math.min(size.at(rate), ImplicitStage.MOST_GROWTH * last) : size.at(rate);
    Span rest = new Span(now, until - now, until);
    return rest.length() <= SPREAD * step
        ? rest.part(0, rest.steps(step))
        : new Span(now, step, now + step);
  }

  /** With Schwarz iterations, each is a linear solve in every subdomain, and each step a window. */
  private Clock counted(Clock stepped) {
    Solves counts = newton.takeCounts().withSteps(1);
    if (overlapping == null) {
      return stepped.plus(counts);
    }
    double inner =
        new Solves(0, 0, 0, (double) overlapping.takeIterations())
            .meanOver(domain.partition().pieces().size(), domain.ranks())
            .inner();
    return stepped
        .plus(new Solves(1, counts.newton(), counts.inner(), inner))
        .plus(
            new Clock.Windows(1, counts.inner(), turns * (long) counts.inner(), 0, 0, Pace.UNKNOWN),
            1);
  }
}
