package schwirl.decomposition.subcycling;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.stepping.CouplingSettings;
import schwirl.decomposition.stepping.DivergedException;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.SchwarzSettings;
import schwirl.decomposition.stepping.StepDriver;
import schwirl.decomposition.stepping.StepRejected;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.stepping.UnsteadyCoupling;
import schwirl.decomposition.stepping.WindowSearch;
import schwirl.decomposition.stepping.control.StepController;
import schwirl.solver.subdomain.SavedState;
import schwirl.solver.time.Slot;

/**
 * Advances a window of time at once, in which each subdomain takes its own steps and neighbours
 * exchange waveforms: by {@link Subcycling} between levels, and by {@link WaveformRelaxation}
 * within the finest.
 */
public final class WaveformCoupling implements UnsteadyCoupling, StepDriver.Method<Window> {
  /**
   * The most of the smallest steps in a window that the coupling chooses; outputs wait for its end.
   */
  private static final int LONGEST = 64;

  /** The same where the length is searched for, and the first guess. */
  private static final int LONGEST_RELAXED = 32;

  private static final int FIRST_RELAXED = 8;

  /** What an exchange is taken to cost, in cell-steps: about 100 microseconds. */
  private static final double EXCHANGE_COST = 2000;

  private final Domain domain;
  private final StepSize size;
  private final SchwarzSettings settings;
  private final boolean implicit;
  private final LockstepGroups groups;
  private final WorkCounters counters = new WorkCounters();
  private final Subcycling subcycling;
  private final WindowRetryPolicy retries;
  private final StepDriver<Window> driver;
  private final CflLimits cflLimits;
  private final List<SavedState> savedStates;
  private final @Nullable StepController controller;
  private RunProgress progress;

  /** The most steps that a subdomain took in the last attempt. */
  private int steps;

  public WaveformCoupling(Domain domain, CouplingSettings couplingSettings, RunProgress progress) {
    this.domain = domain;
    size = couplingSettings.size();
    settings = couplingSettings.schwarz();
    implicit = domain.scheme().integrator().implicit();
    this.progress = progress;
    groups = settings.groups(domain.mesh(), domain.partition());
    subcycling =
        new Subcycling(
            domain,
            domain.connect(groups, settings.transmission(), true),
            couplingSettings,
            counters,
            null);

    cflLimits =
        new CflLimits(
            domain,
            groups,
            subcycling.levels(),
            size,
            settings.localSteps() != SchwarzSettings.LocalSteps.OFF);
    savedStates =
        domain.subdomains().stream().map(subdomain -> new SavedState(subdomain, true)).toList();
    open();
    controller = StepController.of(domain, couplingSettings.tolerance(), progress.control());
    retries =
        new WindowRetryPolicy(
            new WindowPlanner(subcycling.cells(), couplingSettings.fixedStep()),
            cflLimits,
            size,
            implicit,
            this::mostSteps,
            settings.window().isEmpty() && !implicit && !searches() && size instanceof StepSize.Cfl,
            controller);
    driver = new StepDriver<>(this, retries);
  }

  private void open() {
    domain.forEach(s -> domain.subdomains().get(s).fillBoundaries(Slot.CURRENT, progress.time()));
    subcycling.open(progress.time());
    cflLimits.measure();
  }

  @Override
  public RunProgress progress() {
    return progress;
  }

  @Override
  public double reach() {
    return mostSteps() * Arrays.stream(cflLimits.levelLimits(nextSize())).min().orElseThrow();
  }

  private StepSize nextSize() {
    return controller == null ? size : new StepSize.Capped(size, controller.longest());
  }

  @Override
  public double longestStep() {
    return cflLimits.longest(nextSize());
  }

  @Override
  public double longestStep(int subdomain) {
    return cflLimits.limit(groups.spec(domain.id(subdomain)).group(), nextSize());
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
  public void advance(double until, long lastStep) throws DivergedException {
    domain.forEach(s -> savedStates.get(s).save());
    counters.clear();
    driver.advance(progress, until, lastStep);
  }

  @Override
  public void attempt(Window window) throws StepRejected, DivergedException {
    if (window.interval().end() == progress.time()) {
      throw DivergedException.stalled(window.interval().length(), progress);
    }
    StepSize allowed = retries.allowed();
    subcycling
        .levels()
        .forEach(level -> level.begin(retries.firstOrderFallback(), progress.steps() + 1));
    steps = subcycling.cross(window, group -> cflLimits.limit(group, allowed), allowed);
    cflLimits.checkAndMeasure(window.interval());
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
  public DivergedException failure(Window window, StepRejected why) {
    String message = String.valueOf(why.getMessage());
    return switch (why.kind()) {
      case UNCONVERGED ->
          new DivergedException(
              DivergedException.Kind.NOT_CONVERGED,
              message + " A window of one step did no better.",
              "Raise decomposition.max_iterations, decomposition.overlap or decomposition.tolerance.");
      case UNSOLVED -> DivergedException.unsolved(message);
      case UNPHYSICAL, TOO_FAST, INACCURATE -> new DivergedException(message);
    };
  }

  private int mostSteps() {
    return settings.window().orElse(search().steps());
  }

  /**
   * Whether the best length depends on how the iteration converges. With levels, their steps set
   * it.
   */
  private boolean searches() {
    return !implicit && subcycling.relaxes() && subcycling.levels().size() == 1;
  }

  private WindowSearch search() {
    WindowSearch search = progress.windows().search();
    if (search.steps() == 0) {
      return new WindowSearch(searches() ? FIRST_RELAXED : longestWindow(), 1, 0);
    }
    // A restart may bring the window of another integrator or partition.
    return search.steps() > longestWindow() ? new WindowSearch(longestWindow(), 1, 0) : search;
  }

  private int longestWindow() {
    return implicit ? SchwarzSettings.IMPLICIT_WINDOW : searches() ? LONGEST_RELAXED : LONGEST;
  }

  private WindowSearch nextSearch(Window window) {
    WindowSearch search = search();
    if (!retries.atFullLength()) {
      return new WindowSearch(Math.min(search.steps(), retries.longest()), 1, 0);
    }
    if (!searches()) {
      return new WindowSearch(Math.min(longestWindow(), 2 * search.steps()), 1, 0);
    }
    if (window.smallest() < search.steps()) {
      // It was cut short by an output time, and says nothing of its length.
      return search;
    }
    // As if each group had a worker and a link of its own.
    double cost =
        (double) counters.cellSteps() / groups.count() + EXCHANGE_COST * (counters.exchanges() + 1);
    return search.after(cost / window.smallest(), LONGEST_RELAXED);
  }

  @Override
  public void accept(Window window) {
    RunProgress stepped =
        progress
            .with(controller == null ? progress.control() : controller.state())
            .after(
                window.interval().end(),
                counters.cellSteps(),
                retries.firstOrderFallback() && !retries.shortened(),
                retries.shortened())
            .plus(
                new RunProgress.Windows(
                    1,
                    counters.iterations(),
                    counters.exchanges(),
                    counters.stageExchanges(),
                    retries.redone() ? 1 : 0,
                    nextSearch(window)),
                steps);
    progress = implicit ? stepped.plus(subcycling.takeCounts()) : stepped;
  }
}
