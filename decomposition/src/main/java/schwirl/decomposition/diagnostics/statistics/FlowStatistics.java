package schwirl.decomposition.diagnostics.statistics;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.stepping.TimeInterval;
import schwirl.solver.Scheme;
import schwirl.solver.physics.Gas;
import schwirl.solver.statistics.Accumulator;
import schwirl.solver.statistics.SampleRate;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.Slot;

/**
 * Starts the statistics of a domain, which its subdomains then gather as they step. Their fields
 * are sampled by name, as any others are.
 */
public final class FlowStatistics {
  private FlowStatistics() {}

  /**
   * How often to sample on a mesh of so many cells. An implicit step may be long, so each counts.
   */
  public static SampleRate rate(Scheme scheme, Gas gas, StepSize size, long cells) {
    return scheme.integrator().implicit()
        ? SampleRate.every(1)
        : SampleRate.explicit(
            size instanceof StepSize.Cfl(double number) ? number : scheme.stableCfl(gas), cells);
  }

  /**
   * Makes a domain gather statistics from a time on, before its coupling is built. Collective.
   *
   * @param now the time of its current state
   */
  public static void gather(Domain domain, double now, double start, SampleRate rate) {
    domain.forEach(s -> domain.subdomains().get(s).fillBoundaries(Slot.CURRENT, now));
    domain.view(now);
    domain.forEach(
        s -> {
          Subdomain subdomain = domain.subdomains().get(s);
          // An implicit region lies among explicit subdomains, whose rate that is.
          SampleRate own = subdomain.timeScheme() instanceof Bdf2 ? SampleRate.every(1) : rate;
          subdomain.gather(
              new Accumulator(
                  subdomain.grid(), subdomain.gas(), new WallSampler(subdomain, now), start, own));
        });
  }

  /**
   * Drops what has been gathered, and begins the window at a time that is not before the present.
   * Every rank calls it, between two advances. It does nothing to a domain without statistics.
   */
  public static void beginAt(Domain domain, double time) {
    if (domain.gathersStatistics()) {
      domain.forEach(s -> requireNonNull(domain.subdomains().get(s).statistics()).beginAt(time));
    }
  }

  /** When the window starts, which may be yet to come; empty for a domain without statistics. */
  public static Optional<Double> start(Domain domain) {
    return Optional.ofNullable(domain.subdomains().getFirst().statistics())
        .map(own -> own.clock().start());
  }

  /** The time that has been averaged over; empty if there is none. The same on every rank. */
  public static Optional<TimeInterval> window(FlowView flow) {
    double end = flow.time();
    return start(flow.domain())
        .filter(start -> start < end)
        .map(start -> new TimeInterval(start, end - start, end));
  }
}
