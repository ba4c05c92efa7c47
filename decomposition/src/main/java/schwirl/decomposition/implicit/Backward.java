package schwirl.decomposition.implicit;

import java.util.List;
import schwirl.solver.Equations;
import schwirl.solver.Subdomain;
import schwirl.solver.boundary.State;
import schwirl.solver.time.ImplicitStage;

/** Takes a group through implicit steps. */
public final class Backward {
  private final Group group;
  private final Newton newton;
  private final double tolerance;
  private final double aim;

  /** See {@link Newton#solve} for the aim. */
  public Backward(Group group, Newton newton, double tolerance, double aim) {
    this.aim = aim;
    this.group = group;
    this.newton = newton;
    this.tolerance = tolerance;
  }

  /** The length of the step that led to the current state; 0 if there was none. */
  public double lastStep() {
    return group.station(0).subdomain().lastStep();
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
      group.forEach(
          member ->
              group
                  .equations(member)
                  .begin(
                      stage, step, time, last && !guesses.isEmpty() ? guesses.get(member) : null));
      if (!newton.solve(time, stage.share() * step, tolerance, aim)) {
        return false;
      }
      group.forEach(
          member -> {
            group.equations(member).conserve(time);
            group.station(member).account().book(stage, step);
          });
    }
    return true;
  }

  /** The rate of a member's new state; infinite if that is not physical. */
  public double rate(int member) {
    Subdomain subdomain = group.station(member).subdomain();
    return subdomain.rate(Equations.ITERATE, subdomain.grid().owned());
  }

  /** Makes the solution the current state. */
  public void accept(double step) {
    for (int member = 0; member < group.size(); member++) {
      group.station(member).subdomain().acceptStep(step);
      group.station(member).account().acceptStep();
    }
  }
}
