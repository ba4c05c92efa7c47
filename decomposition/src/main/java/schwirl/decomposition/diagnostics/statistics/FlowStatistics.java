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
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/**
 * Starts the statistics of a domain, which its subdomains then gather as they step. Their fields
 * are sampled by name, as any others are.
 */
public final class FlowStatistics {
  /** The cells that the fastest signal may cross between two samples. */
  private static final double CELLS = 4;

  /** Beyond this many steps between samples, little more time is saved. */
  private static final int LONGEST_STRIDE = 8;

  private FlowStatistics() {}

  /**
   * The most steps between two samples. A wave of more than twice {@link #CELLS} cells is then
   * sampled more than twice a period, so that neither it nor its square is aliased onto the mean.
   */
  public static long stride(Scheme scheme, Gas gas, StepSize size) {
    if (scheme.integrator().implicit()) {
      return 1;
    }
    double cfl = size instanceof StepSize.Cfl(double number) ? number : scheme.stableCfl(gas);
    return Math.clamp((long) (CELLS / cfl), 1, LONGEST_STRIDE);
  }

  /**
   * Makes a domain gather statistics from a time on, before its coupling is built. Collective.
   *
   * @param now the time of its current state
   */
  public static void gather(Domain domain, double now, double start, long stride) {
    domain.forEach(s -> domain.subdomains().get(s).fillBoundaries(Slot.CURRENT, now));
    domain.view(now);
    domain.forEach(
        s -> {
          Subdomain subdomain = domain.subdomains().get(s);
          subdomain.gather(
              new Accumulator(
                  subdomain.grid(),
                  subdomain.gas(),
                  new WallSampler(subdomain, now),
                  start,
                  stride));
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
