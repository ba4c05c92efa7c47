package schwirl.io.casefile.time;

import java.util.Optional;
import schwirl.decomposition.diagnostics.statistics.FlowStatistics;
import schwirl.decomposition.setup.auto.IntegratorChoice;
import schwirl.decomposition.stepping.StepSize;
import schwirl.solver.Scheme;
import schwirl.solver.physics.Gas;
import schwirl.solver.statistics.SampleRate;
import schwirl.solver.time.Integrator;

/**
 * How a case steps in time.
 *
 * @param scheme whose integrator is the explicit one, where the case has both kinds
 * @param size of the implicit steps, if there are any
 * @param tolerance on their local error, which makes the size a limit; 0 if there is none
 * @param choice what "auto" has chosen
 */
public record Steps(
    Scheme scheme, StepSize size, double tolerance, Optional<IntegratorChoice> choice) {
  /**
   * What a choice makes of these explicit steps. A size that was meant for implicit steps does not
   * lengthen explicit ones.
   *
   * @param inverseDt the CFL number of a unit step at the start
   */
  public Steps under(IntegratorChoice chosen, Gas gas, double inverseDt) {
    StepSize usual = new StepSize.Cfl(scheme.defaultCfl(gas));
    StepSize explicit = size.at(inverseDt) <= usual.at(inverseDt) ? size : usual;
    // Not a fixed step, so that expressions which use the time can still shorten it.
    StepSize implicit =
        chosen.stated() || tolerance > 0
            ? size
            : new StepSize.Capped(StepSize.unlimited(), chosen.step());
    return switch (chosen.kind()) {
      case EXPLICIT -> new Steps(scheme, explicit, 0, Optional.of(chosen));
      case MIXED -> new Steps(scheme, implicit, tolerance, Optional.of(chosen));
      case IMPLICIT ->
          new Steps(scheme.with(Integrator.BDF2), implicit, tolerance, Optional.of(chosen));
    };
  }

  /** Whether some cells take implicit steps, and others explicit ones. */
  public boolean mixed() {
    return choice.filter(chosen -> chosen.kind() == IntegratorChoice.Kind.MIXED).isPresent();
  }

  /** Whether "auto" has given any cells implicit steps. */
  public boolean chosenImplicit() {
    return choice.filter(chosen -> chosen.kind() != IntegratorChoice.Kind.EXPLICIT).isPresent();
  }

  /**
   * That of the statistics on a mesh of so many cells; where steps are mixed, of the explicit ones.
   */
  public SampleRate sampleRate(Gas gas, long cells) {
    return FlowStatistics.rate(
        scheme, gas, mixed() ? new StepSize.Cfl(scheme.defaultCfl(gas)) : size, cells);
  }
}
