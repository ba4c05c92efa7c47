package schwirl.decomposition.stepping;

import schwirl.decomposition.newton.ImplicitSettings;

/**
 * The settings of a coupling: its step, its Schwarz iterations and its implicit solver.
 *
 * @param tolerance on the local error of an implicit step, which {@code size} then only limits; 0
 *     if there is none
 */
public record CouplingSettings(
    StepSize size, double tolerance, SchwarzSettings schwarz, ImplicitSettings implicit) {
  /** Whether the case has set the length of every step. */
  public boolean fixedStep() {
    return size instanceof StepSize.Fixed && tolerance == 0;
  }
}
