package schwirl.decomposition.newton;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import schwirl.decomposition.domain.LocalSubdomain;
import schwirl.solver.boundary.State;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.ImplicitStage;
import schwirl.solver.time.StepHistory;

/**
 * Takes implicit time steps on a {@link DistributedSystem}. A step is one BDF2 stage, or two
 * starting stages where there is no usable earlier state: see {@link ImplicitStage}.
 */
public final class Bdf2Stepper {
  /**
   * A parabola must halve the miss, of which this is the square. At a shock it may come a little
   * nearer than a line, but its wiggles cost Newton's method an iteration.
   */
  private static final double DECISIVE = 0.25;

  private final DistributedSystem system;
  private final JfnkSolver newton;
  private final double tolerance;
  private final JfnkSolver.Goal goal;

  /** For the predictor of the step after the one that was solved last. */
  private int degree;

  private ObjDoubleConsumer<LocalSubdomain> afterInnerStage = (_, _) -> {};

  /** See {@link JfnkSolver#solve} for the tolerance and the goal. */
  public Bdf2Stepper(
      DistributedSystem system, JfnkSolver newton, double tolerance, JfnkSolver.Goal goal) {
    this.system = system;
    this.newton = newton;
    this.tolerance = tolerance;
    this.goal = goal;
  }

  /** Shows each solution of an inner stage, with its share of the step, while it is the iterate. */
  public void afterInnerStage(ObjDoubleConsumer<LocalSubdomain> listener) {
    afterInnerStage = listener;
  }

  /**
   * Solves for a step, and leaves the current state as it is. False if that failed.
   *
   * @param lastStep the length of the step that led to the current state; 0 if there was none
   * @param guesses of each part's new state; empty to extrapolate
   */
  public boolean solve(
      double start, double step, double end, double lastStep, List<State> guesses) {
    for (ImplicitStage stage : ImplicitStage.of(step, lastStep)) {
      boolean last = stage.end() == 1;
      double time = last ? end : start + stage.end() * step;
      system.forEach(
          part ->
              system
                  .part(part)
                  .begin(stage, step, time, last && !guesses.isEmpty() ? guesses.get(part) : null));
      if (!newton.solve(time, stage.gamma() * step, tolerance, goal)) {
        return false;
      }
      system.forEach(
          part -> {
            system.part(part).conserve(time);
            system.local(part).fluxRegister().accumulate(stage, step);
            if (!last) {
              afterInnerStage.accept(system.local(part), stage.end());
            }
          });
    }
    degree = closestDegree(step);
    system.forEach(part -> system.local(part).subdomain().errors().estimate(start, step));
    return true;
  }

  /**
   * The degree of extrapolation that came nearest to the solution. It is low where the steps do not
   * resolve the flow, as at shocks and with stiff sound waves.
   */
  private int closestDegree(double step) {
    double[] misses =
        system.means(
            StepHistory.HIGHEST_DEGREE + 1,
            (part, squares) -> system.part(part).predictorMisses(step, squares));
    if (misses[2] <= DECISIVE * Math.min(misses[0], misses[1])) {
      return 2;
    }
    return misses[1] <= misses[0] ? 1 : 0;
  }

  /** The CFL number of a unit step from a part's new state; infinite if that is not physical. */
  public double inverseDt(int part) {
    Subdomain subdomain = system.local(part).subdomain();
    return subdomain.inverseDt(Bdf2.ITERATE, subdomain.grid().owned());
  }

  /** Makes the solution the current state. */
  public void accept(double step) {
    for (int part = 0; part < system.size(); part++) {
      Subdomain subdomain = system.local(part).subdomain();
      subdomain.acceptStep(step);
      subdomain.setHistory(subdomain.history().withDegree(degree));
      system.local(part).fluxRegister().acceptStep();
    }
  }
}
