package schwirl.decomposition.coupling;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.Domain;
import schwirl.decomposition.implicit.Group;
import schwirl.decomposition.implicit.Newton;
import schwirl.decomposition.implicit.Solves;
import schwirl.decomposition.implicit.Trouble;
import schwirl.decomposition.measure.Sums;
import schwirl.decomposition.steady.Diagnosis;
import schwirl.decomposition.steady.Invariants;
import schwirl.decomposition.steady.Trend;
import schwirl.decomposition.text.Words;
import schwirl.solver.Equations;
import schwirl.solver.gas.FlowField;
import schwirl.solver.gas.Unphysical;
import schwirl.solver.time.Stage;

/**
 * Marches to a steady flow in pseudo-time, in which every cell takes its own step. The clock counts
 * one unit of time for each step.
 */
public final class Steady implements Coupling {
  /** Beyond this CFL number, a step is Newton's method on the steady equations. */
  private static final double MOST_CFL = 1e8;

  /**
   * The share of the defect that a linear solve aims to leave, and the most that counts as success.
   */
  private static final double FORCING = 0.05;

  private static final double POOR = 0.3;

  /** How the failure of a flow that has run out of steps begins. */
  public static final String OUT_OF_STEPS = "The flow is not steady after ";

  private final Domain domain;
  private final Controls controls;
  private final Group group;
  private final Invariants invariants;
  private final @Nullable Newton newton;
  private final Consumer<Domain> start;
  private final Trend trend;
  private Clock clock;

  /** Calls {@code start} before the first step, to improve on the initial state. */
  Steady(Domain domain, Controls controls, Clock clock, Consumer<Domain> start) {
    this.domain = domain;
    this.controls = controls;
    this.start = start;
    trend = new Trend(clock.steps());
    group = Group.whole(domain);
    invariants = new Invariants(domain);
    newton =
        domain.scheme().integrator().implicit()
            ? new Newton(group, controls.implicit().solver(group, true))
            : null;
    double residual = residual(clock.time());
    Descent before = clock.descent();
    List<Double> totals = invariants.read();
    this.clock =
        clock.with(
            before.cfl() > 0
                ? new Descent(
                    before.first(),
                    residual,
                    before.cfl(),
                    totals.size() == before.totals().size() ? before.totals() : totals)
                : new Descent(residual, residual, givenCfl(), totals));
  }

  /**
   * Takes charge of a domain. At step 0 it starts from coarser grids, with {@code initial} on the
   * coarsest. Collective.
   */
  public static Coupling start(Domain domain, Controls controls, FlowField initial, Clock clock) {
    return new Steady(
        domain, controls, clock, fine -> new CoarseStart(controls, initial).improve(fine));
  }

  private double givenCfl() {
    return controls.size().at(1);
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public void advance(double until, long lastStep) throws DivergedException {
    if (clock.steps() >= lastStep) {
      throw new DivergedException(
          OUT_OF_STEPS
              + "%s: the residual is %s of its first value."
                  .formatted(
                      Words.count(clock.steps(), "step"), Words.number(clock.descent().fall(), 3)),
          diagnosis().outOfSteps(trend, clock.descent().now()));
    }
    double time = clock.time();
    List<Double> totals = clock.descent().totals();
    if (clock.steps() == 0) {
      start.accept(domain);
      invariants.restore(totals);
      residual(time);
    }
    double cfl =
        newton == null ? Math.min(clock.descent().cfl(), givenCfl()) : clock.descent().cfl();
    int attempts = 1;
    double growth;
    while ((growth = newton == null ? explicitStep(cfl, time) : implicitStep(newton, cfl, time))
        == 0) {
      if (attempts++ > StepSize.MAX_HALVINGS) {
        throw failure(time);
      }
      cfl /= newton == null ? 2 : 8;
      residual(time);
    }
    domain.subdomains().forEach(subdomain -> subdomain.acceptStep(0));
    invariants.restore(totals);
    // Signals travel with this.
    domain.ranks().max(0);
    clock =
        clock
            .after(time + 1, attempts * domain.mesh().cells(), false, attempts > 1)
            .plus(newton == null ? Solves.NONE : newton.takeCounts().withSteps(1))
            .with(
                new Descent(
                    clock.descent().first(),
                    residual(time + 1),
                    Math.min(MOST_CFL, growth * cfl),
                    totals));
    trend.add(clock.descent().now(), lastStep);
  }

  private Diagnosis diagnosis() {
    return new Diagnosis(domain, controls.implicit(), clock.time());
  }

  /** Evaluates the current state, as the next step needs. */
  private double residual(double time) {
    group.forEach(member -> group.equations(member).beginLocal(time));
    group.evaluate(0, time);
    return Math.sqrt(
        Sums.everywhere(
                domain, 1, (member, sums) -> group.equations(member).addSquaredRate(sums[0]))[0]
            / group.unknowns());
  }

  /** Each kind of step returns the factor on the next CFL number, or 0 if it failed. */
  private double explicitStep(double cfl, double time) {
    for (Stage stage : domain.scheme().integrator().stages()) {
      if (stage.from() != 0) {
        group.evaluate(stage.from(), time);
      }
      if (domain.largest(member -> group.equations(member).advance(stage, cfl, time) ? 0 : 1) > 0) {
        return 0;
      }
    }
    return 1.05;
  }

  /**
   * One Newton iteration on a backward Euler step. The CFL number doubles while they lower the
   * defect with ease.
   */
  private double implicitStep(Newton solver, double cfl, double time) {
    group.forEach(member -> group.equations(member).stretch(cfl));
    double norm = group.measure(Equations.ITERATE);
    if (norm == 0) {
      return 1;
    }
    Newton.Progress progress = solver.improve(time, cfl, true, norm, FORCING * norm);

    if (progress.share() < 1) {
      return progress.share();
    }
    double left = progress.norm() / norm;
    return left > 2 * POOR ? 0.7 : left > POOR ? 1 : 2;
  }

  private DivergedException failure(double time) {
    long step = clock.steps() + 1;
    if (newton != null) {
      return new DivergedException(
          Trouble.describe(Trouble.in(group), domain.ranks(), time, step).orElseThrow(),
          diagnosis().failedStep());
    }
    Unphysical cell =
        domain.scheme().integrator().stages().stream()
            .flatMap(stage -> domain.firstUnphysical(domain.subdomains(), stage.into()).stream())
            .findFirst()
            .orElseThrow();
    return new DivergedException(
        DivergedException.words(cell, domain.mesh().dimension(), time, step),
        diagnosis().failedStep());
  }
}
