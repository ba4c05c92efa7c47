package schwirl.decomposition.coupling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import schwirl.decomposition.Domain;
import schwirl.decomposition.partition.Teams;
import schwirl.solver.Backup;

/**
 * Advances a window at a time, in which each subdomain takes its own steps. A window that fails is
 * taken again: with first order at spoilt cells, then shorter, and at last with shorter steps.
 */
final class Waveforms implements UnsteadyCoupling {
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
  private final Schwarz settings;
  private final boolean implicit;
  private final Teams teams;
  private final Effort effort = new Effort();
  private final Cascade cascade;
  private final Planner planner;
  private final Rates rates;
  private final List<Backup> backups;
  private Clock clock;

  Waveforms(Domain domain, Controls controls, Clock clock) {
    this.domain = domain;
    size = controls.size();
    settings = controls.schwarz();
    implicit = domain.scheme().integrator().implicit();
    this.clock = clock;
    teams = settings.teams(domain.mesh(), domain.partition());
    cascade = new Cascade(domain, domain.wire(teams, settings.transmission()), controls, effort);
    planner = new Planner(cascade.cells(), size instanceof StepSize.Fixed);
    rates =
        new Rates(
            domain, teams, cascade.tiers(), size, settings.localSteps() != Schwarz.LocalSteps.OFF);
    backups = domain.subdomains().stream().map(subdomain -> new Backup(subdomain, true)).toList();
    open();
  }

  private void open() {
    domain.forEach(s -> domain.subdomains().get(s).fillBoundaries(0, clock.time()));
    cascade.open(clock.time());
    rates.measure();
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public double reach() {
    return settings.window().orElse(pace().steps())
        * Arrays.stream(rates.tierLimits(size)).min().orElseThrow();
  }

  @Override
  public double longestStep() {
    return IntStream.range(0, teams.count())
        .mapToDouble(team -> rates.limit(team, size))
        .max()
        .orElseThrow();
  }

  @Override
  public double longestStep(int subdomain) {
    return rates.limit(teams.seat(domain.id(subdomain)).team(), size);
  }

  @Override
  public void resumeAt(double time) {
    clock = clock.at(time);
    domain.forgetLastStep();
    open();
  }

  @Override
  public void advance(double until, long lastStep) throws DivergedException {
    domain.forEach(s -> backups.get(s).save());
    effort.clear();
    Retries retries =
        new Retries(
            (int) Math.min(settings.window().orElse(pace().steps()), lastStep - clock.steps()),
            size instanceof StepSize.Fixed,
            implicit);
    while (true) {
      StepSize allowed = retries.allow(size);
      Window window =
          planner.plan(
              clock.time(),
              until,
              rates.tierLimits(allowed),
              retries.longest(),
              settings.window().isEmpty()
                  && !implicit
                  && !searches()
                  && retries.first()
                  && size instanceof StepSize.Cfl);
      if (window.span().end() == clock.time()) {
        throw DivergedException.stalled(window.span().length(), clock);
      }
      try {
        cascade.tiers().forEach(tier -> tier.begin(retries.guarded(), clock.steps() + 1));
        int steps = cascade.cross(window, team -> rates.limit(team, allowed), allowed);
        rates.conclude(window.span());
        clock = after(window, steps, retries);
        return;
      } catch (Setback setback) {
        boolean tooFast = rates.learn();
        domain.forEach(s -> backups.get(s).restore());
        cascade.open(clock.time());
        retries.after(setback, window, tooFast);
      }
    }
  }

  /**
   * Whether the best length depends on how the iteration converges. With tiers, their steps set it.
   */
  private boolean searches() {
    return !implicit && cascade.relaxes() && cascade.tiers().size() == 1;
  }

  private Pace pace() {
    Pace pace = clock.windows().pace();
    if (pace.steps() == 0) {
      return new Pace(searches() ? FIRST_RELAXED : longestWindow(), 1, 0);
    }
    // A restart may bring the pace of another integrator or partition.
    return pace.steps() > longestWindow() ? new Pace(longestWindow(), 1, 0) : pace;
  }

  private int longestWindow() {
    return implicit ? Schwarz.IMPLICIT_WINDOW : searches() ? LONGEST_RELAXED : LONGEST;
  }

  private Pace nextPace(Window window, Retries retries) {
    Pace pace = pace();
    if (!retries.first()) {
      return new Pace(Math.min(pace.steps(), retries.longest()), 1, 0);
    }
    if (!searches()) {
      return new Pace(Math.min(longestWindow(), 2 * pace.steps()), 1, 0);
    }
    if (window.smallest() < pace.steps()) {
      // It was cut short by an output time, and says nothing of its length.
      return pace;
    }
    // As if each team had a worker and a link of its own.
    double cost =
        (double) effort.cellSteps() / teams.count() + EXCHANGE_COST * (effort.exchanges() + 1);
    return pace.after(cost / window.smallest(), LONGEST_RELAXED);
  }

  private Clock after(Window window, int steps, Retries retries) {
    Clock stepped =
        clock
            .after(
                window.span().end(),
                effort.cellSteps(),
                retries.guarded() && !retries.shortened(),
                retries.shortened())
            .plus(
                new Clock.Windows(
                    1,
                    effort.iterations(),
                    effort.exchanges(),
                    effort.stageExchanges(),
                    retries.redone() ? 1 : 0,
                    nextPace(window, retries)),
                steps);
    return implicit ? stepped.plus(cascade.takeCounts()) : stepped;
  }
}
