package schwirl.decomposition.newton;

import java.util.List;
import schwirl.solver.boundary.State;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.ImplicitStage;

/** Takes a group through implicit steps. */
public final class Bdf2Stepper {
  private final DistributedSystem system;
  private final JfnkSolver newton;
  private final double tolerance;
  private final double aim;

  /** See {@link JfnkSolver#solve} for the aim. */
  public Bdf2Stepper(DistributedSystem system, JfnkSolver newton, double tolerance, double aim) {
    this.aim = aim;
    this.system = system;
    this.newton = newton;
    this.tolerance = tolerance;
  }

  /** The length of the step that led to the current state; 0 if there was none. */
  public double lastStep() {
    return system.local(0).subdomain().lastStep();
  }

  /**
   * Solves for a step, and leaves the current state as it is. False if that failed.
   *
   * @param guesses of each member's new state; empty to extrapolate
   */
  public boolean solve(double start, double step, double end, List<State> guesses) {
    for (ImplicitStage stage : ImplicitStage.of(step, lastStep())) {
      boolean last = stage.end() == 1;
      double time = last ? end : start + stage.end() * step;
      system.forEach(
          member ->
              system
                  .equations(member)
                  .begin(
                      stage, step, time, last && !guesses.isEmpty() ? guesses.get(member) : null));
      if (!newton.solve(time, stage.share() * step, tolerance, aim)) {
        return false;
      }
      system.forEach(
          member -> {
            system.equations(member).conserve(time);
            system.local(member).fluxRegister().accumulate(stage, step);
          });
    }
    return true;
  }

  /** The rate of a member's new state; infinite if that is not physical. */
  public double inverseDt(int member) {
    Subdomain subdomain = system.local(member).subdomain();
    return subdomain.inverseDt(Bdf2.ITERATE, subdomain.grid().owned());
  }

  /** Makes the solution the current state. */
  public void accept(double step) {
    for (int member = 0; member < system.size(); member++) {
      system.local(member).subdomain().acceptStep(step);
      system.local(member).fluxRegister().acceptStep();
    }
  }
}
