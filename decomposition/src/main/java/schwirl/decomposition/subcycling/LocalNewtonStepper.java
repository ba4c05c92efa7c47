package schwirl.decomposition.subcycling;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.LocalSubdomain;
import schwirl.decomposition.domain.LocalSubdomains;
import schwirl.decomposition.newton.Bdf2Stepper;
import schwirl.decomposition.newton.DistributedSystem;
import schwirl.decomposition.newton.ImplicitSettings;
import schwirl.decomposition.newton.JfnkSolver;
import schwirl.decomposition.newton.NewtonFailure;
import schwirl.decomposition.newton.SolverCounts;
import schwirl.decomposition.newton.SweepGoal;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.WorkerPool;
import schwirl.decomposition.stepping.LevelStepper;
import schwirl.decomposition.stepping.RungeKuttaStepper;
import schwirl.decomposition.stepping.TimeInterval;
import schwirl.solver.boundary.State;
import schwirl.solver.implicit.VectorOps;
import schwirl.solver.physics.Unphysical;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/**
 * BDF2 steps that each group solves by its own Newton iterations. A step starts from its change in
 * the last Schwarz iteration, and is solved as far as its {@link SweepGoal} asks. One thread solves
 * the group of a single subdomain. The subdomains that a body ties together are solved by all
 * workers, before the others.
 */
final class LocalNewtonStepper implements LevelStepper {
  private static final class GroupSolver {
    final int number;
    final DistributedSystem system;
    final JfnkSolver newton;
    final Bdf2Stepper bdf2;
    final SweepGoal goal = new SweepGoal();
    final double[] inverseDts;

    /** The change of each member's state in each step of the last sweep. */
    final List<List<State>> increments = new ArrayList<>();

    List<NewtonFailure> failures = List.of();
    boolean failed;
    @Nullable TimeInterval next;
    @Nullable TimeInterval last;
    int known;
    int taken;

    GroupSolver(int number, DistributedSystem system, ImplicitSettings settings) {
      this.number = number;
      this.system = system;
      newton = new JfnkSolver(system, settings.solver(system, false));
      bdf2 = new Bdf2Stepper(system, newton, settings.tolerance(), goal);
      inverseDts = new double[system.size()];
    }

    void stepAlone() {
      step(next, system.local(0).subdomain().lastStep());
    }

    /** Collective. A rank that holds no part of the group learns of the step from the others. */
    void stepTogether(Communicator communicator) {
      // The step, and then the members' longest last step and the negative of their shortest.
      double[] agreed = new double[5];
      Arrays.fill(agreed, -Double.MAX_VALUE);
      TimeInterval interval = next;
      for (int member = 0; interval != null && member < system.size(); member++) {
        double lastStep = system.local(member).subdomain().lastStep();
        double[] own = {interval.start(), interval.length(), interval.end(), lastStep, -lastStep};
        Arrays.setAll(agreed, n -> Math.max(agreed[n], own[n]));
      }
      communicator.allReduceMax(agreed);
      // A restart may have joined subdomains that took different steps.
      step(
          agreed[1] > 0 ? new TimeInterval(agreed[0], agreed[1], agreed[2]) : null,
          agreed[3] == -agreed[4] ? agreed[3] : 0);
    }

    private void step(@Nullable TimeInterval interval, double lastStep) {
      if (interval != null && !failed) {
        known = last != null && last.length() == interval.length() ? known : 0;
        taken = last != null && last.end() == interval.start() ? taken : 0;
        last = interval;
        boolean solved =
            (taken < known && solve(interval, lastStep, guesses()))
                || solve(interval, lastStep, List.of());
        Arrays.setAll(
            inverseDts, member -> solved ? bdf2.inverseDt(member) : RungeKuttaStepper.FAILED);
        if (solved) {
          bdf2.accept(interval.length());
          keep();
        } else {
          failed = true;
          failures = NewtonFailure.ofEachPart(system);
        }
      }
    }

    private boolean solve(TimeInterval interval, double lastStep, List<State> guesses) {
      goal.beginStep(guesses.isEmpty());
      return bdf2.solve(interval.start(), interval.length(), interval.end(), lastStep, guesses);
    }

    /** The last sweep's change in this step, added to this sweep's state. */
    private List<State> guesses() {
      List<State> guesses = increments.get(taken);
      system.forEach(
          member -> {
            double[] cells = guesses.get(member).cells();
            VectorOps.addRow(cells, 1, subdomain(member).cells(Slot.CURRENT).raw(), cells);
          });
      return guesses;
    }

    private void keep() {
      if (increments.size() == taken) {
        increments.add(
            IntStream.range(0, system.size())
                .mapToObj(member -> subdomain(member).state(Slot.CURRENT).twin())
                .toList());
      }
      system.forEach(
          member -> {
            Subdomain own = subdomain(member);
            VectorOps.addRow(
                own.cells(Slot.CURRENT).raw(),
                -1,
                own.cells(own.previous()).raw(),
                increments.get(taken).get(member).cells());
          });
      known = Math.max(known, ++taken);
    }

    private Subdomain subdomain(int member) {
      return system.local(member).subdomain();
    }
  }

  private record Place(GroupSolver group, int member) {}

  private final Communicator communicator;
  private final List<GroupSolver> singles;
  private final List<GroupSolver> shared;
  private final List<GroupSolver> groups;
  private final List<LocalSubdomain> locals;
  private final List<Place> places;

  /** The subdomains that own cells; those with higher numbers are overlaps. */
  private final int owners;

  private final WorkerPool.TaskSet tasks;

  LocalNewtonStepper(
      Domain domain,
      LocalSubdomains subdomains,
      List<LocalSubdomain> locals,
      ImplicitSettings settings) {
    communicator = domain.communicator();
    this.locals = locals;
    owners = subdomains.groups().subdomains();
    singles =
        DistributedSystem.ofEachSingleGroup(domain, subdomains).stream()
            .map(system -> new GroupSolver(system.local(0).spec().group(), system, settings))
            .toList();
    shared =
        IntStream.range(0, subdomains.groups().count())
            .filter(group -> subdomains.groups().members(group) > 1)
            .mapToObj(
                group ->
                    new GroupSolver(
                        group, DistributedSystem.shared(domain, subdomains, group), settings))
            .toList();
    groups = Stream.concat(singles.stream(), shared.stream()).toList();
    Map<LocalSubdomain, Place> found = new HashMap<>();
    for (GroupSolver group : groups) {
      for (int member = 0; member < group.system.size(); member++) {
        found.put(group.system.local(member), new Place(group, member));
      }
    }
    places = locals.stream().map(local -> requireNonNull(found.get(local))).toList();
    tasks = DistributedSystem.tasks(domain, singles.stream().map(group -> group.system).toList());
  }

  @Override
  public void begin() {
    for (GroupSolver group : groups) {
      group.newton.discardFactors();
      group.failed = false;
      group.failures = List.of();
      group.last = null;
    }
  }

  @Override
  public void beginSweep(IntFunction<SweepGoal.Aim> aims) {
    groups.forEach(group -> group.goal.beginSweep(aims.apply(group.number)));
  }

  @Override
  public void afterInnerStage(ObjDoubleConsumer<LocalSubdomain> listener) {
    groups.forEach(group -> group.bdf2.afterInnerStage(listener));
  }

  @Override
  public SweepGoal.Residuals residuals(int local) {
    return places.get(local).group.goal.residuals();
  }

  @Override
  public void plan(int local, TimeInterval step) {
    places.get(local).group.next = step;
  }

  @Override
  public void skip(int local) {
    places.get(local).group.next = null;
  }

  @Override
  public Optional<Unphysical> step(boolean firstOrderFallback) {
    shared.forEach(group -> group.stepTogether(communicator));
    tasks.run(group -> singles.get(group).stepAlone());
    return Optional.empty();
  }

  /** An overlap sets no limit: finer cells there would only shorten its group's stable step. */
  @Override
  public double inverseDt(int local) {
    double inverseDt = places.get(local).group.inverseDts[places.get(local).member];
    return locals.get(local).number() < owners || !Double.isFinite(inverseDt) ? inverseDt : 0;
  }

  @Override
  public Optional<String> newtonFailure(double time, long step) {
    return NewtonFailure.describe(
        groups.stream().flatMap(group -> group.failures.stream()).toList(),
        communicator,
        time,
        step);
  }

  @Override
  public SolverCounts takeCounts() {
    // Every rank has counted the shared work.
    SolverCounts together = takeCounts(shared);
    return takeCounts(singles).plus(communicator.isRoot() ? together : SolverCounts.NONE);
  }

  private static SolverCounts takeCounts(List<GroupSolver> some) {
    return some.stream()
        .map(group -> group.newton.takeCounts())
        .reduce(SolverCounts.NONE, SolverCounts::plus);
  }
}
