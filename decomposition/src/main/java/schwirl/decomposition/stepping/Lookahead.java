package schwirl.decomposition.stepping;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.geometry.Bounds;
import schwirl.solver.physics.SpaceTimeFunction;
import schwirl.solver.physics.Timeline;

/**
 * Shortens a coupling's steps for boundaries and sources that use the time, of which the present
 * state says nothing.
 *
 * <p>A step ends on the last double before a switch, and the clock then moves on to the first after
 * it. So every stage takes its values from inside its own step, whether the switch is {@code t > a}
 * or {@code t >= a}.
 */
public final class Lookahead implements Coupling {
  /** Times this close, relative to their size or to a step, are not worth a step between them. */
  private static final double SAME = 1e-13;

  /** The steps between two switches, at the least: they may hold a pulse of any shape. */
  private static final int STEPS_BETWEEN = 16;

  /** A step may stretch by this factor to land on a switch. */
  private static final double STRETCH = 1 + 2 * StepSize.STRETCH;

  /** The values at a step's ends may exceed the CFL number by this factor. */
  private static final double MARGIN = 1.15;

  private static final int MOST_HALVINGS = 60;

  private final Domain domain;
  private final StepSize size;

  /** Whether a step is shortened only to land on a time. */
  private final boolean fixed;

  private final UnsteadyCoupling coupling;
  private final Timeline[] timelines;
  private final IntToDoubleFunction bindingInverseDt = this::bindingInverseDt;

  /** The time that is being looked at, and the length of the advance in question. */
  private double time;

  private double length;

  private Lookahead(
      Domain domain,
      CouplingSettings settings,
      UnsteadyCoupling coupling,
      List<SpaceTimeFunction> fields) {
    this.domain = domain;
    size = settings.size();
    fixed = settings.fixedStep();
    this.coupling = coupling;
    Bounds box = domain.mesh().geometry().bounds();
    timelines =
        fields.stream()
            .flatMap(field -> field.timelines(box.low(), box.high()).stream())
            .toArray(Timeline[]::new);
  }

  /** The coupling itself, if nothing uses the time. */
  public static Coupling over(Domain domain, CouplingSettings settings, UnsteadyCoupling coupling) {
    List<SpaceTimeFunction> fields = timedFields(domain);
    return fields.isEmpty() ? coupling : new Lookahead(domain, settings, coupling, fields);
  }

  /** The values of boundaries and sources that use the time. */
  public static List<SpaceTimeFunction> timedFields(Domain domain) {
    return Stream.concat(
            domain.physics().forcing().fields(),
            domain.mesh().geometry().conditions().flatMap(condition -> condition.fields().stream()))
        .filter(SpaceTimeFunction::usesTime)
        .toList();
  }

  @Override
  public RunProgress progress() {
    return coupling.progress();
  }

  @Override
  public void advance(double until, long lastStep) throws DivergedException {
    passSwitches(until);
    double now = progress().time();
    double reach = Math.min(coupling.reach(), until - now);
    double next = firstSwitch(now, now + STEPS_BETWEEN * reach);
    double end = Math.min(until, Math.nextDown(next));
    if (!fixed) {
      double allowed = Math.min(reach, end - now);
      length = Math.min(allowed, (next - lastSwitch(now, next, reach)) / STEPS_BETWEEN);
      shorten(now, end);
      end = length * STRETCH < allowed ? now + length : end;
    }
    coupling.advance(end, lastStep);
    if (progress().time() < until && progress().time() >= until * (1 - SAME)) {
      coupling.resumeAt(until);
    }
  }

  private void passSwitches(double until) {
    double now = progress().time();
    double soon =
        Math.min(
            now + SAME * Math.max(now, Math.min(coupling.reach(), until)), Math.nextDown(until));
    double last = Double.NEGATIVE_INFINITY;
    for (Timeline timeline : timelines) {
      last = Math.max(last, timeline.lastSwitch(now, soon));
    }
    if (last > now) {
      coupling.resumeAt(last);
    }
  }

  private double firstSwitch(double from, double to) {
    double first = Double.POSITIVE_INFINITY;
    for (Timeline timeline : timelines) {
      first = Math.min(first, timeline.firstSwitch(from, Math.min(first, to)));
    }
    return first;
  }

  /** The start of the stretch that the next switch ends, if that is recent enough to matter. */
  private double lastSwitch(double now, double next, double reach) {
    double from = now - STEPS_BETWEEN * reach;
    double last = from <= 0 ? 0 : Double.NEGATIVE_INFINITY;
    for (int n = 0; n < timelines.length && Double.isFinite(next); n++) {
      last = Math.max(last, timelines[n].lastSwitch(Math.max(0, from), now));
    }
    return last;
  }

  /**
   * Until the advance resolves the expressions, and their values at both its ends suit its steps.
   */
  private void shorten(double now, double end) {
    time = now;
    length = Math.min(length, size.at(domain.largest(bindingInverseDt)));
    for (int halvings = 0; halvings < MOST_HALVINGS && now + length / 2 > now; halvings++) {
      time = Math.min(now + length, end);
      if (isResolved(now, time) && domain.largest(bindingInverseDt) == 0) {
        return;
      }
      length /= 2;
    }
  }

  /** A window is looked at a step at a time. */
  private boolean isResolved(double from, double to) {
    int steps = Math.max(1, (int) Math.ceil(length / (STRETCH * coupling.longestStep())));
    for (int n = 0; n < steps; n++) {
      double start = from + (to - from) * n / steps;
      double end = n == steps - 1 ? to : from + (to - from) * (n + 1) / steps;
      for (Timeline timeline : timelines) {
        if (!timeline.isResolved(start, end)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * A subdomain's inverse step under the values of the time in hand, if its step is too long for
   * that; or 0.
   */
  private double bindingInverseDt(int subdomain) {
    double inverseDt = domain.subdomains().get(subdomain).inverseDtAt(time);
    // A value that is not finite is the step's to report, with its place.
    return Double.isFinite(inverseDt)
            && Math.min(length, coupling.longestStep(subdomain)) > MARGIN * size.at(inverseDt)
        ? inverseDt
        : 0;
  }
}
