package schwirl.decomposition.subcycling;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.LocalSubdomains;
import schwirl.decomposition.newton.Bdf2Stepper;
import schwirl.decomposition.newton.DistributedSystem;
import schwirl.decomposition.newton.ImplicitSettings;
import schwirl.decomposition.newton.JfnkSolver;
import schwirl.decomposition.newton.NewtonFailure;
import schwirl.decomposition.newton.SolverCounts;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.stepping.LevelStepper;
import schwirl.decomposition.stepping.RungeKuttaStepper;
import schwirl.decomposition.stepping.TimeInterval;
import schwirl.solver.physics.Unphysical;
import schwirl.solver.subdomain.Subdomain;

/**
 * BDF2 steps of an implicit region and its overlap, by one Newton-Krylov solve on all workers.
 * Every rank takes part, even one that holds none of the region.
 */
final class ImplicitRegionStepper implements LevelStepper {
  private final Communicator communicator;
  private final DistributedSystem system;
  private final JfnkSolver newton;
  private final Bdf2Stepper bdf2;
  private final double[] inverseDts;
  private final double reach;

  /** The subdomains that own cells; those with higher numbers are the overlap. */
  private final int owners;

  private TimeInterval next = new TimeInterval(0, 0, 0);
  private double lastStep;
  private double longestStep;
  private boolean solved = true;

  ImplicitRegionStepper(Domain domain, LocalSubdomains subdomains, ImplicitSettings settings) {
    communicator = domain.communicator();
    LockstepGroups groups = subdomains.groups();
    owners = groups.subdomains();
    reach = domain.partition().implicitRegion().reach();
    int group =
        IntStream.range(0, groups.count())
            .filter(each -> groups.isImplicit(groups.levelOf(each)))
            .findFirst()
            .orElseThrow();
    system = DistributedSystem.shared(domain, subdomains, group);
    newton = new JfnkSolver(system, settings.solver(system, false));
    // The tolerance is on a mean over the whole mesh, whose explicit cells leave no residual.
    double share = system.unknowns() / domain.layout().count() / (double) domain.mesh().gasCells();
    bdf2 =
        new Bdf2Stepper(
            system,
            newton,
            settings.tolerance() / Math.sqrt(Math.min(1, share)),
            JfnkSolver.Goal.USUAL);
    inverseDts = new double[system.size()];
  }

  /** Looks at the state that the next step starts from, whose overlap is loaded. Collective. */
  void measure() {
    // The fastest wave, the longest last step, and the negative of the shortest.
    double[] most = {0, -Double.MAX_VALUE, -Double.MAX_VALUE};
    for (int part = 0; part < system.size(); part++) {
      Subdomain subdomain = system.local(part).subdomain();
      if (system.local(part).number() < owners) {
        most[1] = Math.max(most[1], subdomain.lastStep());
        most[2] = Math.max(most[2], -subdomain.lastStep());
      } else {
        most[0] = Math.max(most[0], fastestWave(subdomain));
      }
    }
    communicator.allReduceMax(most);
    longestStep = reach / most[0];
    // A restart may have joined subdomains that took different steps.
    lastStep = most[1] == -most[2] ? most[1] : 0;
  }

  private static double fastestWave(Subdomain overlap) {
    double[] state = new double[overlap.variables()];
    double[] fastest = {0};
    overlap
        .grid()
        .owned()
        .forEach(
            (i, j, k) -> {
              overlap.read(i, j, k, state);
              double squares = 0;
              for (int v = VELOCITY; v < state.length; v++) {
                squares += state[v] * state[v];
              }
              fastest[0] =
                  Math.max(
                      fastest[0],
                      Math.sqrt(squares)
                          + overlap.gas().soundSpeed(state[DENSITY], state[PRESSURE]));
            });
    return fastest[0];
  }

  /** The step that led to the state; 0 if there was none. */
  double lastStep() {
    return lastStep;
  }

  /**
   * In a longer step a wave would cross the overlap, and the guess beyond it could grow without
   * bound.
   */
  double longestStep() {
    return longestStep;
  }

  /** Sets the next step, on every rank. */
  void plan(TimeInterval step) {
    next = step;
  }

  @Override
  public void plan(int local, TimeInterval step) {}

  @Override
  public void skip(int local) {
    throw new IllegalStateException("An implicit region steps as a whole.");
  }

  @Override
  public Optional<Unphysical> step(boolean firstOrderFallback) {
    newton.discardFactors();
    solved = bdf2.solve(next.start(), next.length(), next.end(), lastStep, List.of());
    system.forEach(
        part -> inverseDts[part] = solved ? bdf2.inverseDt(part) : RungeKuttaStepper.FAILED);
    if (solved) {
      bdf2.accept(next.length());
    }
    return Optional.empty();
  }

  @Override
  public double inverseDt(int local) {
    return inverseDts[local];
  }

  @Override
  public Optional<String> newtonFailure(double time, long step) {
    return solved
        ? Optional.empty()
        : NewtonFailure.describe(NewtonFailure.ofEachPart(system), communicator, time, step);
  }

  /** The same on every rank. */
  @Override
  public SolverCounts takeCounts() {
    return newton.takeCounts();
  }
}
