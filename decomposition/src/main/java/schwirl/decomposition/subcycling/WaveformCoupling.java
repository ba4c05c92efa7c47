package schwirl.decomposition.subcycling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.stepping.CouplingSettings;
import schwirl.decomposition.stepping.DivergedException;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.SchwarzSettings;
import schwirl.decomposition.stepping.StepRejected;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.stepping.UnsteadyCoupling;
import schwirl.decomposition.stepping.WindowSearch;
import schwirl.solver.subdomain.SavedState;
import schwirl.solver.time.Slot;

/**
 * Advances a window at a time, in which each subdomain takes its own steps. A window that fails is
 * taken again: with first order at unphysical cells, then shorter, and at last with shorter steps.
 */
public final class WaveformCoupling implements UnsteadyCoupling {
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
  private final WindowPlanner planner;
  private final CflLimits cflLimits;
  private final List<SavedState> backups;
  private RunProgress progress;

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
            counters);
    planner = new WindowPlanner(subcycling.cells(), size instanceof StepSize.Fixed);
    cflLimits =
        new CflLimits(
            domain,
            groups,
            subcycling.levels(),
            size,
            settings.localSteps() != SchwarzSettings.LocalSteps.OFF);
    backups =
        domain.subdomains().stream().map(subdomain -> new SavedState(subdomain, true)).toList();
    open();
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
    return settings.window().orElse(search().steps())
        * Arrays.stream(cflLimits.levelLimits(size)).min().orElseThrow();
  }

  @Override
  public double longestStep() {
    return IntStream.range(0, groups.count())
        .mapToDouble(group -> cflLimits.limit(group, size))
        .max()
        .orElseThrow();
  }

  @Override
  public double longestStep(int subdomain) {
    return cflLimits.limit(groups.spec(domain.id(subdomain)).group(), size);
  }

  @Override
  public void resumeAt(double time) {
    progress = progress.at(time);
    domain.forgetLastStep();
    open();
  }

  @Override
  public void advance(double until, long lastStep) throws DivergedException {
    domain.forEach(s -> backups.get(s).save());
    counters.clear();
    WindowRetryPolicy retries =
        new WindowRetryPolicy(
            (int) Math.min(settings.window().orElse(search().steps()), lastStep - progress.steps()),
            size instanceof StepSize.Fixed,
            implicit);
    while (true) {
      StepSize allowed = retries.allow(size);
      Window window =
          planner.plan(
              progress.time(),
              until,
              cflLimits.levelLimits(allowed),
              retries.longest(),
              settings.window().isEmpty()
                  && !implicit
                  && !searches()
                  && retries.first()
                  && size instanceof StepSize.Cfl);
      if (window.interval().end() == progress.time()) {
        throw DivergedException.stalled(window.interval().length(), progress);
      }
      try {
        subcycling
            .levels()
            .forEach(level -> level.begin(retries.firstOrderFallback(), progress.steps() + 1));
        int steps = subcycling.cross(window, group -> cflLimits.limit(group, allowed), allowed);
        cflLimits.conclude(window.interval());
        progress = after(window, steps, retries);
        return;
      } catch (StepRejected rejection) {
        boolean tooFast = cflLimits.learn();
        domain.forEach(s -> backups.get(s).restore());
        subcycling.open(progress.time());
        retries.after(rejection, window, tooFast);
      }
    }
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
    // A restart may bring the pace of another integrator or partition.
    return search.steps() > longestWindow() ? new WindowSearch(longestWindow(), 1, 0) : search;
  }

  private int longestWindow() {
    return implicit ? SchwarzSettings.IMPLICIT_WINDOW : searches() ? LONGEST_RELAXED : LONGEST;
  }

  private WindowSearch nextSearch(Window window, WindowRetryPolicy retries) {
    WindowSearch search = search();
    if (!retries.first()) {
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

  private RunProgress after(Window window, int steps, WindowRetryPolicy retries) {
    RunProgress stepped =
        progress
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
                    nextSearch(window, retries)),
                steps);
    return implicit ? stepped.plus(subcycling.takeCounts()) : stepped;
  }
}
