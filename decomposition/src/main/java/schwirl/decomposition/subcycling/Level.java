package schwirl.decomposition.subcycling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.LocalSubdomain;
import schwirl.decomposition.domain.LocalSubdomains;
import schwirl.decomposition.domain.StageExchange;
import schwirl.decomposition.halo.HaloExchange;
import schwirl.decomposition.halo.Payload;
import schwirl.decomposition.newton.ImplicitSettings;
import schwirl.decomposition.newton.SolverCounts;
import schwirl.decomposition.parallel.WorkerPool;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.stepping.DivergedException;
import schwirl.decomposition.stepping.LevelStepper;
import schwirl.decomposition.stepping.RungeKuttaStepper;
import schwirl.decomposition.stepping.StepRejected;
import schwirl.decomposition.stepping.TimeInterval;
import schwirl.decomposition.text.MessageFormats;
import schwirl.solver.grid.Box;
import schwirl.solver.physics.Unphysical;
import schwirl.solver.time.RungeKutta;
import schwirl.solver.time.Slot;
import schwirl.solver.time.TimeScheme;

/**
 * This rank's subdomains of one level, whose cells are of like size. It advances them across an
 * interval of time, and records the largest CFL number that each meets.
 */
final class Level {
  /** What a subdomain does after each of its steps. */
  @FunctionalInterface
  interface AfterStep {
    void after(int local, double time);
  }

  private final Domain domain;
  private final WorkCounters counters;
  private final StageExchange exchange;
  private final List<LocalSubdomain> locals;
  private final boolean explicit;
  private final LevelStepper stepper;
  private final WorkerPool.TaskSet tasks;
  private final int[] groups;

  /** Of ghosts between subdomains that own cells. */
  private final int exchangesPerStep;

  /**
   * For each subdomain: its largest inverse step since the window began, and its largest CFL
   * number.
   */
  private final double[] peakInverseDts;

  private final double[] peakCfls;

  /** The step that it is taking; null if it rests. */
  private final @Nullable TimeInterval[] steps;

  private boolean firstOrderFallback;
  private long step;

  /** Takes the stepper of the implicit region, if the mesh has one. */
  Level(
      Domain domain,
      LocalSubdomains subdomains,
      int number,
      ImplicitSettings implicit,
      WorkCounters counters,
      @Nullable LevelStepper region) {
    this.domain = domain;
    this.counters = counters;
    exchange = subdomains.ofLevel(number);
    locals = exchange.locals();
    TimeScheme scheme = domain.schemeOf(number).time();
    explicit = scheme instanceof RungeKutta;
    stepper =
        scheme instanceof RungeKutta method
            ? new RungeKuttaStepper(domain, method, exchange)
            : region == null
                ? new LocalNewtonStepper(domain, subdomains, locals, implicit)
                : region;
    tasks = domain.tasks(locals);
    LockstepGroups all = subdomains.groups();
    groups =
        IntStream.range(0, all.count()).filter(group -> all.levelOf(group) == number).toArray();
    boolean shared =
        IntStream.range(0, all.subdomains())
                .filter(spec -> all.spec(spec).level() == number)
                .count()
            > groups.length;
    exchangesPerStep =
        !shared ? 0 : scheme instanceof RungeKutta method ? method.stages().size() : 1;
    peakInverseDts = new double[locals.size()];
    peakCfls = new double[peakInverseDts.length];
    steps = new TimeInterval[peakInverseDts.length];
  }

  List<LocalSubdomain> locals() {
    return locals;
  }

  /** Its groups, on all ranks. */
  IntStream groups() {
    return Arrays.stream(groups);
  }

  /** A subdomain's number among all. */
  int number(int local) {
    return locals.get(local).number();
  }

  int groupOf(int local) {
    return locals.get(local).spec().group();
  }

  /** Calls {@code action} with each subdomain's number, on all threads. */
  void forEach(IntConsumer action) {
    tasks.run(action);
  }

  LevelStepper stepper() {
    return stepper;
  }

  /** See {@link LevelStepper#restrictTo}. */
  void restrictTo(int local, List<Box> boxes) {
    stepper.restrictTo(local, boxes);
  }

  /**
   * Starts an attempt at a window.
   *
   * @param fallback whether unphysical cells fall back to first order, which takes messages at each
   *     stage
   * @param number that of the window's first step
   */
  void begin(boolean fallback, long number) {
    firstOrderFallback = fallback;
    step = number;
    stepper.begin();
    Arrays.fill(peakInverseDts, 0);
    Arrays.fill(peakCfls, 0);
    locals.forEach(local -> local.fluxRegister().clear());
  }

  /**
   * Takes each group across a span in its count of steps; one whose count is 0 rests. Collective.
   */
  void sweep(TimeInterval interval, IntUnaryOperator counts, @Nullable AfterStep sequel)
      throws StepRejected {
    int most = groups().map(counts).max().orElseThrow();
    for (int n = 0; n < most; n++) {
      for (int s = 0; s < steps.length; s++) {
        int count = counts.applyAsInt(groupOf(s));
        TimeInterval part = n < count ? interval.part(n, count) : null;
        steps[s] = part;
        if (part == null) {
          stepper.skip(s);
        } else {
          stepper.plan(s, part);
        }
      }
      step(interval);
      if (sequel != null) {
        forEach(
            s -> {
              TimeInterval taken = steps[s];
              if (taken != null) {
                sequel.after(s, taken.end());
              }
            });
      }
    }
  }

  private void step(TimeInterval interval) throws StepRejected {
    counters.exchangeGhosts(exchangesPerStep);
    if (domain.gathersStatistics() && !explicit) {
      // An explicit step has these ghosts anyway, and shows the state itself.
      exchange
          .ghosts()
          .run(Payload.State.CURRENT, this::forEach, HaloExchange.NOTHING, this::beforeStep);
    }
    Optional<Unphysical> fault = stepper.step(firstOrderFallback);
    if (fault.isPresent()) {
      throw unphysical(fault.get(), interval.end());
    }
    for (int s = 0; s < steps.length; s++) {
      if (steps[s] != null) {
        note(s, stepper.inverseDt(s));
      }
    }
  }

  private void beforeStep(int s) {
    TimeInterval next = steps[s];
    if (next != null) {
      locals.get(s).completeGhosts(Slot.CURRENT, next.start());
      locals.get(s).subdomain().beforeStep(next.start(), next.end());
    }
  }

  private void note(int s, double inverseDt) {
    peakInverseDts[s] = Math.max(peakInverseDts[s], inverseDt);
    double taken = locals.get(s).subdomain().lastStep();
    peakCfls[s] = Math.max(peakCfls[s], explicit && taken > 0 ? inverseDt * taken : 0);
  }

  /** See {@link FluxRegister#reflux}. On any thread. */
  void reflux(int s, double time, boolean settled) {
    note(s, locals.get(s).fluxRegister().reflux(time, settled));
  }

  /** Settles every subdomain. Collective. */
  void reflux(double time) throws StepRejected {
    forEach(s -> reflux(s, time, true));
    if (firstOrderFallback
        && domain.communicator().allReduceMax(Arrays.stream(peakInverseDts).max().orElse(0))
            == RungeKuttaStepper.FAILED) {
      throw failure(time);
    }
  }

  /** See {@link FluxRegister#refluxDeferred}. */
  void refluxDeferred(double time) {
    forEach(s -> note(s, locals.get(s).fluxRegister().refluxDeferred(time)));
  }

  /** For a sweep that some rank has found to have failed. Collective. */
  StepRejected failure(double time) {
    Optional<String> trouble = stepper.newtonFailure(time, step);
    if (trouble.isPresent()) {
      return new StepRejected(StepRejected.Cause.UNSOLVED, trouble.get());
    }
    Optional<Unphysical> cell =
        firstOrderFallback
            ? domain.firstUnphysical(
                locals.stream().map(LocalSubdomain::subdomain).toList(), Slot.CURRENT)
            : Optional.empty();
    return cell.map(found -> unphysical(found, time))
        .orElse(
            new StepRejected(
                StepRejected.Cause.UNPHYSICAL,
                "A cell lost its density or pressure before t = "
                    + MessageFormats.number(time)
                    + "."));
  }

  private StepRejected unphysical(Unphysical cell, double time) {
    return new StepRejected(
        StepRejected.Cause.UNPHYSICAL,
        DivergedException.words(cell, domain.mesh().dimension(), time, step));
  }

  /** The largest inverse step that a subdomain has had; infinite if it has failed. */
  double peakInverseDt(int s) {
    return peakInverseDts[s];
  }

  /** The largest CFL number of its explicit steps. */
  double peakCfl(int s) {
    return peakCfls[s];
  }

  /** Forgets what a subdomain has seen since it had this peak and this CFL number. */
  void reset(int s, double peak, double courant) {
    peakInverseDts[s] = peak;
    peakCfls[s] = courant;
  }

  /** See {@link LevelStepper#takeCounts}. */
  SolverCounts takeCounts() {
    return stepper.takeCounts();
  }
}
