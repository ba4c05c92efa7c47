package schwirl.decomposition.subcycling;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.LocalSubdomains;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.partition.SubdomainSpec;
import schwirl.decomposition.stepping.CouplingSettings;
import schwirl.decomposition.stepping.DivergedException;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.StepDriver;
import schwirl.decomposition.stepping.StepRejected;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.stepping.TimeInterval;
import schwirl.decomposition.stepping.UnsteadyCoupling;
import schwirl.decomposition.stepping.WindowSearch;
import schwirl.decomposition.stepping.control.StepController;
import schwirl.decomposition.stepping.lockstep.ControlledRetryPolicy;
import schwirl.decomposition.stepping.lockstep.ImplicitRetryPolicy;
import schwirl.decomposition.stepping.lockstep.StepPlan;
import schwirl.decomposition.waveform.Transmission;
import schwirl.solver.subdomain.SavedState;
import schwirl.solver.time.Slot;

/**
 * Implicit and explicit (IMEX) steps in one window, which is one BDF2 step of an {@link
 * ImplicitRegion}.
 *
 * <p>The region goes first. It solves for an overlap as well, so wide that what is guessed beyond
 * it barely reaches the region within the step. The explicit levels follow by {@link Subcycling},
 * with their ghosts from the region's waveform, and at last take the region's flux in place of
 * their own. The other way round, a correction would fill the few thin cells at a wall with the
 * error of many wide ones, and break the history that BDF2 builds on.
 */
public final class ImexCoupling implements UnsteadyCoupling, StepDriver.Method<StepPlan> {
  private final Domain domain;
  private final LockstepGroups groups;
  private final WorkCounters counters = new WorkCounters();
  private final ImplicitRegionStepper region;
  private final Subcycling subcycling;
  private final WindowPlanner planner;
  private final CflLimits cflLimits;
  private final StepSize implicitSize;
  private final StepSize.Cfl explicitSize;
  private final @Nullable StepController controller;
  private final StepDriver.RetryPolicy<StepPlan> implicitRetries;
  private final StepDriver<StepPlan> driver = new StepDriver<>(this, new Retries());
  private final List<SavedState> savedStates;
  private RunProgress progress;

  /** Of the window in hand. */
  private boolean firstOrderFallback;

  private int explicitHalvings;
  private boolean shortened;
  private boolean redone;

  /** The settings' size is that of the implicit steps. */
  public ImexCoupling(Domain domain, CouplingSettings settings, RunProgress progress) {
    this.domain = domain;
    this.progress = progress;
    implicitSize = settings.size();
    explicitSize = new StepSize.Cfl(domain.scheme().defaultCfl(domain.physics().gas()));
    groups = settings.schwarz().groups(domain.mesh(), domain.partition());
    LocalSubdomains subdomains = domain.connect(groups, Transmission.DIRICHLET, true);
    region = new ImplicitRegionStepper(domain, subdomains, settings.implicit());
    subcycling = new Subcycling(domain, subdomains, settings, counters, region);
    planner = new WindowPlanner(subcycling.cells(), false);
    cflLimits = new CflLimits(domain, groups, subcycling.levels(), explicitSize, true);
    savedStates =
        domain.subdomains().stream().map(subdomain -> new SavedState(subdomain, true)).toList();
    open();
    controller = StepController.of(domain, settings.tolerance(), progress.control());
    implicitRetries =
        controller == null
            ? new ImplicitRetryPolicy(this::limit, region::lastStep)
            : new ControlledRetryPolicy(controller, this::limit);
  }

  private void open() {
    domain.forEach(s -> domain.subdomains().get(s).fillBoundaries(Slot.CURRENT, progress.time()));
    subcycling.open(progress.time());
    cflLimits.measure();
    region.measure();
  }

  @Override
  public RunProgress progress() {
    return progress;
  }

  @Override
  public double reach() {
    return controller == null ? limit() : Math.min(limit(), controller.longest());
  }

  /** The longest implicit step that the case and the overlap allow. */
  private double limit() {
    return Math.min(cflLimits.levelLimits(implicitSize)[0], region.longestStep());
  }

  @Override
  public double longestStep(int subdomain) {
    SubdomainSpec spec = groups.spec(domain.id(subdomain));
    return groups.isImplicit(spec.level())
        ? reach()
        : Math.min(reach(), cflLimits.limit(spec.group(), explicitSize));
  }

  @Override
  public void resumeAt(double time) {
    progress = progress.at(time);
    domain.forgetLastStep();
    open();
    if (controller != null) {
      controller.startAfresh();
    }
  }

  @Override
  public void advance(double until, long mostSteps) throws DivergedException {
    domain.forEach(s -> savedStates.get(s).save());
    counters.clear();

    driver.advance(progress, until, mostSteps);
  }

  @Override
  public void attempt(StepPlan plan) throws StepRejected, DivergedException {
    TimeInterval interval = plan.interval();
    if (interval.end() == interval.start()) {
      throw DivergedException.stalled(interval.length(), progress);
    }
    subcycling.levels().forEach(level -> level.begin(firstOrderFallback, progress.steps() + 1));
    region.plan(interval);
    subcycling.stepImplicitRegion(interval);
    Optional<String> trouble = region.newtonFailure(interval.end(), progress.steps() + 1);
    if (trouble.isPresent()) {
      throw new StepRejected(StepRejected.Cause.UNSOLVED, trouble.get());
    }
    StepSize allowed = new StepSize.Cfl(Math.scalb(explicitSize.number(), -explicitHalvings));
    double[] limits = cflLimits.levelLimits(allowed);
    limits[0] = interval.length();
    subcycling.followImplicitRegion(
        planner.divide(interval, limits), group -> cflLimits.limit(group, allowed), allowed);
    cflLimits.checkAndMeasure(interval);
    if (controller != null && !controller.passes()) {
      throw new StepRejected(StepRejected.Cause.INACCURATE);
    }
  }

  @Override
  public void rollBack() {
    domain.forEach(s -> savedStates.get(s).restore());
    subcycling.open(progress.time());
  }

  @Override
  public DivergedException failure(StepPlan plan, StepRejected why) {
    String message = String.valueOf(why.getMessage());
    return why.kind() == StepRejected.Cause.UNSOLVED
        ? DivergedException.unsolved(message)
        : new DivergedException(message);
  }

  @Override
  public void accept(StepPlan plan) {
    progress =
        progress
            .with(controller == null ? progress.control() : controller.state())
            .after(
                plan.interval().end(),
                counters.cellSteps(),
                firstOrderFallback && !shortened,
                shortened)
            .plus(
                new RunProgress.Windows(
                    1,
                    counters.iterations(),
                    counters.exchanges(),
                    counters.stageExchanges(),
                    redone ? 1 : 0,
                    WindowSearch.UNKNOWN),
                1)
            .plus(region.takeCounts().withSteps(1));
    region.measure();
  }

  /**
   * A window is as long as an implicit step would be, and is halved as one is. If an explicit cell
   * failed, the first-order fallback is tried first, and then the explicit steps are halved too.
   */
  private final class Retries implements StepDriver.RetryPolicy<StepPlan> {
    @Override
    public StepPlan first(RunProgress now, double until, long mostSteps) {
      firstOrderFallback = false;
      explicitHalvings = 0;
      shortened = false;
      redone = false;
      return implicitRetries.first(now, until, mostSteps);
    }

    @Override
    public Optional<StepPlan> after(StepPlan plan, StepRejected why) {
      if (why.kind() == StepRejected.Cause.INACCURATE) {
        cflLimits.measure();
        return implicitRetries.after(plan, why);
      }
      // If the attempt broke a CFL limit, that is the likely cause of whatever went wrong.
      boolean tooFast = cflLimits.raiseAfterRejection();
      if (why.kind() == StepRejected.Cause.UNPHYSICAL && !tooFast) {
        if (!firstOrderFallback) {
          firstOrderFallback = true;
          return Optional.of(plan);
        }
        explicitHalvings++;
      }
      redone |= tooFast;
      shortened |= !tooFast;
      return implicitRetries.after(plan, why);
    }
  }
}
