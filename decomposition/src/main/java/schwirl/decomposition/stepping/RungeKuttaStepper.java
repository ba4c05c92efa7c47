package schwirl.decomposition.stepping;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.LocalSubdomain;
import schwirl.decomposition.domain.StageExchange;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.halo.HaloExchange;
import schwirl.decomposition.halo.Payload;
import schwirl.decomposition.halo.SubdomainLoop;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.physics.Unphysical;
import schwirl.solver.simd.Lanes;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.subdomain.UnphysicalCells;
import schwirl.solver.time.RungeKutta;
import schwirl.solver.time.Stage;

/**
 * Takes the subdomains of a level through a Runge-Kutta step, each over its own stretch of time,
 * and sweeps what it can while messages travel.
 */
public final class RungeKuttaStepper implements LevelStepper {
  /** The inverse step that stands for a state with a cell that is not physical. */
  public static final double FAILED = Double.POSITIVE_INFINITY;

  /** A subdomain's part in the step in hand. */
  private static final class StepState {
    final LocalSubdomain local;
    final Subdomain subdomain;

    /** Whole vectors that hold all its gas. The covered cells around them need no sweep. */
    final Box gas;

    /** The boxes that are swept while messages travel, and those that wait for them. */
    List<Box> early = List.of();

    List<Box> late = List.of();

    /** Whether it sweeps all its cells. A sweep of some is always taken again. */
    boolean whole;

    boolean active;
    double start;
    double length;
    double end;
    double inverseDt;

    StepState(LocalSubdomain local, Mesh mesh) {
      this.local = local;
      subdomain = local.subdomain();
      BlockBox box = local.spec().box();
      Box bounds = mesh.cuts().gasBounds(box).relativeTo(box.cells());
      gas =
          bounds.isEmpty()
              ? bounds
              : bounds.with(0, bounds.x0() & -Lanes.PADDING, Lanes.padded(bounds.x1()));
    }

    double time(double fraction) {
      return fraction == 1 ? end : start + fraction * length;
    }
  }

  private final Domain domain;
  private final StageExchange exchange;
  private final SubdomainLoop loop;
  private final Stage[] stages;
  private final Payload[] inputs;
  private final StepState[] steps;
  private final IntConsumer sweepInterior = this::sweepInterior;
  private final IntConsumer finishStage = this::finishStage;
  private final IntConsumer correctFluxes = this::correctFluxes;
  private final IntConsumer redistribute = this::redistribute;
  private final boolean nearBodies;
  private int stage;
  private boolean firstOrderFallback;

  /** For each subdomain, its inverse step after the stage in hand. */
  private final double[] inverseDts;

  public RungeKuttaStepper(Domain domain, RungeKutta method, StageExchange exchange) {
    this.domain = domain;
    this.exchange = exchange;
    loop = domain.tasks(exchange.locals())::run;
    stages = method.stages().toArray(Stage[]::new);
    inputs =
        method.stages().stream()
            .map(each -> new Payload.State(each.from()))
            .toArray(Payload[]::new);
    steps =
        exchange.locals().stream()
            .map(local -> new StepState(local, domain.mesh()))
            .toArray(StepState[]::new);
    inverseDts = new double[steps.length];
    nearBodies = Arrays.stream(steps).anyMatch(step -> step.subdomain.cutCells() != null);
    IntStream.range(0, steps.length)
        .forEach(s -> restrictTo(s, List.of(steps[s].subdomain.grid().owned())));
  }

  @Override
  public void restrictTo(int s, List<Box> wanted) {
    StepState step = steps[s];
    step.whole = wanted.contains(step.subdomain.grid().owned());
    List<Box> boxes =
        wanted.stream().map(step.gas::intersection).filter(box -> !box.isEmpty()).toList();
    if (!exchange.ghosts().waits(s)) {
      step.early = List.of();
      step.late = boxes;
      return;
    }
    Box inner = interior(step, exchange.ghosts().remoteCells(s));
    step.early = boxes.stream().map(inner::intersection).filter(box -> !box.isEmpty()).toList();
    step.late = boxes.stream().flatMap(box -> box.minus(inner).stream()).toList();
  }

  /** The whole rows that read none of these ghosts: a part of a row would cost more than it hid. */
  private static Box interior(StepState step, List<Box> ghosts) {
    Grid grid = step.subdomain.grid();
    Box owned = grid.owned();
    Box none = owned.with(0, 0, 0);
    if (!step.local.onlyCopies()
        || step.subdomain.cutCells() != null
        || step.subdomain.boundaries().mirrorNeighbours()) {
      // Its other ghosts, or its band, may be made from those that have not come yet.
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
  public void plan(int s, TimeInterval step) {
    steps[s].active = true;
    steps[s].start = step.start();
    steps[s].length = step.length();
    steps[s].end = step.end();
  }

  @Override
  public void skip(int s) {
    steps[s].active = false;
  }

  @Override
  public double inverseDt(int s) {
    return steps[s].inverseDt;
  }

  @Override
  public Optional<Unphysical> step(boolean fallback) {
    if (!fallback) {
      plainStep();
    } else if (stepWithFallback() == FAILED) {
      return Optional.of(fault());
    }
    acceptStep();
    return Optional.empty();
  }

  /**
   * Takes the step with no word between ranks of how it went. Returns this rank's largest inverse
   * step.
   */
  public double plainStep() {
    firstOrderFallback = false;
    double largest = 0;
    for (stage = 0; stage < stages.length; stage++) {
      largest = runStage();
    }
    return largest;
  }

  /**
   * Repeats each stage, with first order at the cells that it leaves unphysical, until there are
   * none. Collective; returns the largest inverse step on any rank.
   */
  public double stepWithFallback() {
    firstOrderFallback = true;
    double largest = 0;
    for (stage = 0; stage < stages.length; stage++) {
      do {
        largest = domain.communicator().allReduceMax(runStage());
      } while (largest == FAILED && flagMoreCells());
      Arrays.stream(steps).forEach(step -> step.subdomain.flags().drop());
      if (largest == FAILED) {
        break;
      }
    }
    return largest;
  }

  /** The stage at which a step with the fallback failed. */
  public Stage failedStage() {
    return stages[stage];
  }

  /** The lowest cell that it left unphysical. Collective. */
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
    loop.forEach(
        s -> {
          steps[s].subdomain.flags().cells();
          added.addAndGet(
              steps[s].active
                  ? new UnphysicalCells(steps[s].subdomain, stages[stage].into()).flag()
                  : 0);
        });
    exchange.ghosts().run(new Payload.Flags(), loop, HaloExchange.NOTHING, HaloExchange.NOTHING);
    return domain.communicator().allReduceMax(added.get()) > 0;
  }

  private double runStage() {
    exchange.ghosts().run(inputs[stage], loop, sweepInterior, finishStage);
    if (nearBodies) {
      exchange.provisional().run(Payload.State.CURRENT, loop, HaloExchange.NOTHING, redistribute);
    }
    exchange.exchangeFluxes(loop, correctFluxes);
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

  private void sweepInterior(int s) {
    if (steps[s].active) {
      steps[s].subdomain.beginStage();
      sweep(steps[s], steps[s].early);
    }
  }

  private void finishStage(int s) {
    StepState step = steps[s];
    if (step.active) {
      Stage now = stages[stage];
      double time = step.time(now.start());
      step.local.completeGhosts(now.from(), time);
      if (stage == 0 && step.whole) {
        step.subdomain.beforeStep(time, step.end);
      }
      step.subdomain.computeBand(now.from(), time);
      sweep(step, step.late);
      inverseDts[s] = step.subdomain.endStage(now, time, step.length, step.time(now.end()));
      step.local.fluxRegister().accumulate(stage, step.length);
    }
  }

  private void redistribute(int s) {
    StepState step = steps[s];
    if (step.active && step.subdomain.cutCells() != null) {
      inverseDts[s] = step.subdomain.redistribute(stages[stage], step.time(stages[stage].end()));
    }
  }

  private void sweep(StepState step, List<Box> boxes) {
    Stage now = stages[stage];
    for (int b = 0; b < boxes.size(); b++) {
      step.subdomain.sweep(now, step.time(now.start()), step.length, boxes.get(b));
    }
  }

  /** What the sweep saw of the corrected cells no longer holds, so they are looked at again. */
  private void correctFluxes(int s) {
    StepState step = steps[s];
    if (step.active && step.local.isCorrected()) {
      Stage now = stages[stage];
      step.local.correct(step.subdomain.cells(now.into()).raw(), now.share() * step.length);
      step.local.fluxRegister().accumulateAnticipated(stage, step.length);
      step.subdomain.fillBoundaries(now.into(), step.time(now.end()));
      if (stage == stages.length - 1
          || inverseDts[s] == FAILED
          || !step.local.correctedCellsArePhysical(now.into())) {
        inverseDts[s] = step.subdomain.inverseDt(now.into());
      }
    }
  }
}
