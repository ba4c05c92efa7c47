package schwirl.decomposition.coupling;

import schwirl.decomposition.Domain;

/**
 * All subdomains take the same step, and exchange ghosts before every stage. The result is that of
 * one undivided mesh, to the bit.
 */
final class Lockstep implements UnsteadyCoupling {
  private final Domain domain;
  private final StepSize size;
  private final Stages stages;
  private final long cells;
  private Clock clock;
  private double rate;

  Lockstep(Domain domain, StepSize size, Clock clock) {
    this.domain = domain;
    this.size = size;
    this.clock = clock;
    stages = new Stages(domain, domain.interfaces());
    cells = domain.mesh().cells();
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
    double start = clock.time();
    double step = size.at(rate);
    double end = start + step;
    if (until - start <= step * (1 + StepSize.STRETCH)) {
      step = until - start;
      end = until;
    }
    if (end == start) {
      throw DivergedException.stalled(step, clock);
    }
    int attempts = 1;
    plan(start, step, end);
    // Nearly every step succeeds, so the ranks compare notes only once, at its end.
    double newRate = domain.ranks().max(stages.plainStep());
    while (newRate == Stages.FAILED) {
      if (attempts > 1) {
        if (attempts > StepSize.MAX_HALVINGS + 1 || size instanceof StepSize.Fixed) {
          throw DivergedException.at(
              stages.fault(),
              domain.mesh().dimension(),
              start + stages.failedStage().end() * step,
              clock.steps() + 1);
        }
        step /= 2;
        end = start + step;
        plan(start, step, end);
      }
      newRate = stages.guardedStep();
      attempts++;
    }
    stages.acceptStep();
    rate = newRate;
    clock = clock.after(end, attempts * cells, attempts == 2, attempts > 2);
  }

  private void plan(double start, double step, double end) {
    for (int s = 0; s < domain.subdomains().size(); s++) {
      stages.plan(s, start, step, end);
    }
  }
}
