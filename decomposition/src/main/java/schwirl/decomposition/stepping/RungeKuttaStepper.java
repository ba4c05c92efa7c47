package schwirl.decomposition.stepping;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.LocalSubdomain;
import schwirl.decomposition.halo.HaloExchange;
import schwirl.decomposition.parallel.WorkerPool;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.physics.Unphysical;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.subdomain.UnphysicalCells;
import schwirl.solver.time.Stage;

/**
 * Takes the subdomains of a level through a Runge-Kutta step, each over its own stretch of time,
 * and sweeps what it can while messages travel.
 */
public final class RungeKuttaStepper implements LevelStepper {
  /** The rate that stands for a state with a cell that is not physical. */
  public static final double FAILED = Double.POSITIVE_INFINITY;

  /** A subdomain's part in the step in hand. */
  private static final class StepState {
    final LocalSubdomain local;
    final Subdomain subdomain;
    final boolean waits;

    /** The windows that read no other rank's cells, and those that do. */
    List<Box> early = List.of();

    List<Box> late = List.of();

    boolean active;
    double start;
    double length;
    double end;
    double inverseDt;

    StepState(LocalSubdomain local, boolean waits) {
      this.local = local;
      this.waits = waits;
      subdomain = local.subdomain();
    }

    double time(double fraction) {
      return fraction == 1 ? end : start + fraction * length;
    }
  }

  private final Domain domain;
  private final HaloExchange halo;
  private final WorkerPool.TaskSet tasks;
  private final Stage[] stages;
  private final StepState[] steps;
  private final IntConsumer beforeMessages = this::beforeMessages;
  private final IntConsumer afterMessages = this::afterMessages;
  private final IntConsumer afterFluxes = this::afterFluxes;
  private int stage;
  private boolean firstOrderFallback;

  /** For each subdomain, its rate after the stage in hand. */
  private final double[] inverseDts;

  public RungeKuttaStepper(Domain domain, HaloExchange halo) {
    this.domain = domain;
    this.halo = halo;
    tasks = domain.tasks(halo.locals());
    stages = domain.scheme().integrator().stages().toArray(Stage[]::new);
    steps = new StepState[halo.locals().size()];
    Arrays.setAll(steps, s -> new StepState(halo.locals().get(s), halo.waits(s)));
    inverseDts = new double[steps.length];
    IntStream.range(0, steps.length)
        .forEach(s -> confine(s, List.of(steps[s].subdomain.grid().owned())));
  }

  @Override
  public void confine(int s, List<Box> boxes) {
    StepState step = steps[s];
    Box inner = interior(step, halo.remoteGhosts(s));
    step.early = boxes.stream().map(inner::intersection).filter(box -> !box.isEmpty()).toList();
    step.late = boxes.stream().flatMap(box -> box.minus(inner).stream()).toList();
  }

  /** The whole rows that read none of these ghosts: a part of a row would cost more than it hid. */
  private static Box interior(StepState step, List<Box> ghosts) {
    Grid grid = step.subdomain.grid();
    Box owned = grid.owned();
    Box none = owned.with(0, 0, 0);
    if (step.waits && (!step.local.onlyCopies() || step.subdomain.mirrorsNeighbours())) {
      // Its other ghosts may be made from those that have not come yet.
      return none;
    }
    Box inner = owned;
    for (Box box : ghosts) {
      int axis = 2;
      while (box.low(axis) >= 0 && box.high(axis) <= owned.high(axis)) {
        axis--;
      }
      if (axis == 0) {
        return none;
      }
      inner =
          inner.intersection(owned.moved(axis, box.low(axis) < 0 ? grid.ghosts() : -grid.ghosts()));
    }
    return inner;
  }

  @Override
  public void plan(int s, double start, double dt, double end) {
    steps[s].active = true;
    steps[s].start = start;
    steps[s].length = dt;
    steps[s].end = end;
  }

  @Override
  public void rest(int s) {
    steps[s].active = false;
  }

  @Override
  public double inverseDt(int s) {
    return steps[s].inverseDt;
  }

  @Override
  public Optional<Unphysical> step(boolean careful) {
    if (!careful) {
      plainStep();
    } else if (stepWithFallback() == FAILED) {
      return Optional.of(fault());
    }
    acceptStep();
    return Optional.empty();
  }

  /** Takes the step with no word between ranks of how it went. Returns this rank's largest rate. */
  public double plainStep() {
    firstOrderFallback = false;
    double largest = 0;
    for (stage = 0; stage < stages.length; stage++) {
      largest = run();
    }
    return largest;
  }

  /**
   * Repeats each stage, with first order at the cells that it spoils, until it spoils none.
   * Collective; returns the largest rate on any rank.
   */
  public double stepWithFallback() {
    firstOrderFallback = true;
    double largest = 0;
    for (stage = 0; stage < stages.length; stage++) {
      do {
        largest = domain.communicator().allReduceMax(run());
      } while (largest == FAILED && flagMoreCells());
      Arrays.stream(steps).forEach(step -> step.subdomain.dropFlags());
      if (largest == FAILED) {
        break;
      }
    }
    return largest;
  }

  /** The stage at which a guarded step failed. */
  public Stage failedStage() {
    return stages[stage];
  }

  /** The lowest cell that it unphysical. Collective. */
  public Unphysical fault() {
    List<Subdomain> active =
        Arrays.stream(steps).filter(step -> step.active).map(step -> step.subdomain).toList();
    return domain.firstUnphysical(active, failedStage().into()).orElseThrow();
  }

  public void acceptStep() {
    for (StepState step : steps) {
      if (step.active) {
        step.subdomain.acceptStep(step.length);
        step.local.fluxRegister().acceptStep();
      }
    }
  }

  /** Both sides of a face must make the same choice, so neighbours learn of the flags too. */
  private boolean flagMoreCells() {
    AtomicInteger added = new AtomicInteger();
    tasks.run(
        s -> {
          steps[s].subdomain.flags();
          added.addAndGet(
              steps[s].active
                  ? new UnphysicalCells(steps[s].subdomain, stages[stage].into()).flag()
                  : 0);
        });
    halo.post(HaloExchange.FLAGS);
    halo.await();
    tasks.run(
        s -> {
          halo.copyLocal(s);
          halo.copyRemote(s);
        });
    return domain.communicator().allReduceMax(added.get()) > 0;
  }

  private double run() {
    halo.post(stages[stage].from());
    tasks.run(beforeMessages);
    halo.await();
    if (halo.awaitsMessages()) {
      tasks.run(afterMessages);
    }
    if (halo.exchangeFluxes()) {
      tasks.run(afterFluxes);
    }
    double largest = 0;
    for (int s = 0; s < steps.length; s++) {
      if (steps[s].active) {
        steps[s].inverseDt =
            !firstOrderFallback && stage > 0 && steps[s].inverseDt == FAILED
                ? FAILED
                : inverseDts[s];
        largest = Math.max(largest, steps[s].inverseDt);
      }
    }
    return largest;
  }

  private void beforeMessages(int s) {
    if (steps[s].active) {
      halo.copyLocal(s);
      steps[s].subdomain.beginStage();
      sweep(s, steps[s].early, !steps[s].waits);
    }
  }

  private void afterMessages(int s) {
    if (steps[s].active && steps[s].waits) {
      halo.copyRemote(s);
      sweep(s, steps[s].late, true);
    }
  }

  private void sweep(int s, List<Box> boxes, boolean last) {
    StepState step = steps[s];
    Stage now = stages[stage];
    double time = step.time(now.start());
    if (last) {
      step.local.completeGhosts(now.from(), time);
    }
    for (int w = 0; w < boxes.size(); w++) {
      step.subdomain.sweep(now, time, step.length, boxes.get(w));
    }
    if (last) {
      inverseDts[s] = step.subdomain.endStage(now, time, step.length, step.time(now.end()));
      step.local.fluxRegister().accumulate(stage, step.length);
    }
  }

  /** What the sweep saw of the corrected cells no longer holds, so they are looked at again. */
  private void afterFluxes(int s) {
    StepState step = steps[s];
    if (step.active && step.local.isCorrected()) {
      Stage now = stages[stage];
      halo.copyFluxes(s);
      step.local.correct(step.subdomain.cells(now.into()), now.share() * step.length);
      step.subdomain.fillBoundaries(now.into(), step.time(now.end()));
      if (stage == stages.length - 1
          || inverseDts[s] == FAILED
          || !step.local.correctedCellsHold(now.into())) {
        inverseDts[s] = step.subdomain.inverseDt(now.into());
      }
    }
  }
}
