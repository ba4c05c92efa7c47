package schwirl.decomposition.coupling;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import schwirl.decomposition.Domain;
import schwirl.decomposition.Interfaces;
import schwirl.decomposition.text.Words;
import schwirl.solver.Subdomain;
import schwirl.solver.time.Stage;

/**
 * All subdomains take the same step, and exchange ghosts before every stage. The result is that of
 * one undivided mesh, to the bit.
 */
final class Lockstep implements Coupling {
  /** A step may stretch by this share to land on an output time, and leave no sliver. */
  private static final double STRETCH = 1e-6;

  private static final int MAX_HALVINGS = 10;

  /** The rate that stands for a state with a cell that is not physical. */
  private static final double FAILED = Double.POSITIVE_INFINITY;

  private final Domain domain;
  private final StepSize size;
  private final Stages runner;
  private final Stage[] stages;
  private final long cells;
  private Clock clock;
  private double rate;
  private Stage failed;

  Lockstep(Domain domain, StepSize size, Clock clock) {
    this.domain = domain;
    this.size = size;
    this.clock = clock;
    runner = new Stages(domain);
    stages = domain.scheme().integrator().stages().toArray(Stage[]::new);
    failed = stages[0];
    cells = domain.mesh().cells();
    double[] rates = new double[domain.subdomains().size()];
    domain.forEach(
        s -> {
          domain.subdomains().get(s).fillBoundaries(0, clock.time());
          rates[s] = domain.subdomains().get(s).rate();
        });
    rate = domain.ranks().max(Arrays.stream(rates).max().orElseThrow());
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public void advance(double until) throws DivergedException {
    double start = clock.time();
    double step = size.at(rate);
    double end = start + step;
    if (until - start <= step * (1 + STRETCH)) {
      step = until - start;
      end = until;
    }
    if (end == start) {
      throw new DivergedException(
          "The time step fell to %s at t = %s, step %d, too short to advance the time."
              .formatted(Words.number(step, 3), Words.number(start), clock.steps() + 1));
    }
    int attempts = 1;
    double newRate = plainStep(start, step, end);
    while (newRate == FAILED) {
      if (attempts > 1) {
        if (attempts > MAX_HALVINGS + 1 || size instanceof StepSize.Fixed) {
          throw DivergedException.at(
              domain.firstUnphysical(failed.into()).orElseThrow(),
              domain.mesh().dimension(),
              start + failed.end() * step,
              clock.steps() + 1);
        }
        step /= 2;
        end = start + step;
      }
      newRate = guardedStep(start, step, end);
      attempts++;
    }
    domain.subdomains().forEach(Subdomain::acceptStep);
    rate = newRate;
    clock =
        new Clock(
            end,
            clock.steps() + 1,
            clock.cellSteps() + attempts * cells,
            clock.firstOrderSteps() + (attempts == 2 ? 1 : 0),
            clock.shortenedSteps() + (attempts > 2 ? 1 : 0));
  }

  /** Nearly every step succeeds, so the ranks compare notes only once, at its end. */
  private double plainStep(double start, double step, double end) {
    double newRate = 0;
    for (Stage stage : stages) {
      double stageRate = runner.run(stage, start, step, end);
      newRate = newRate == FAILED ? FAILED : stageRate;
    }
    return domain.ranks().max(newRate);
  }

  /** Repeats each stage, with first order at the cells that it spoils, until it spoils none. */
  private double guardedStep(double start, double step, double end) {
    double newRate = 0;
    for (int s = 0; s < stages.length && newRate != FAILED; s++) {
      failed = stages[s];
      do {
        newRate = domain.ranks().max(runner.run(stages[s], start, step, end));
      } while (newRate == FAILED && flagMoreCells(stages[s].into()));
      domain.subdomains().forEach(Subdomain::dropFlags);
    }
    return newRate;
  }

  /** Both sides of a face must make the same choice, so neighbours learn of the flags too. */
  private boolean flagMoreCells(int register) {
    AtomicInteger added = new AtomicInteger();
    domain.forEach(s -> added.addAndGet(domain.subdomains().get(s).flagUnphysical(register)));
    domain.exchange(Interfaces.FLAGS);
    return domain.ranks().max(added.get()) > 0;
  }
}
