package schwirl.app.physics;

import java.util.List;
import java.util.Optional;
import schwirl.decomposition.setup.Problem;
import schwirl.decomposition.setup.auto.RegionBuilder;
import schwirl.decomposition.stepping.CouplingSettings;
import schwirl.decomposition.stepping.StepSize;
import schwirl.io.casefile.Case;

/**
 * An explicit case whose thin cells are made implicit, whether or not that pays.
 *
 * @param problem the case's own, but for its implicit region and step
 */
record MixedSteps(Case setup, Problem problem) {
  /**
   * Empty if the region would hold no cell, or all.
   *
   * @param width cells thinner than this are implicit
   * @param reach of the overlap
   */
  static Optional<MixedSteps> of(
      String text, double width, double reach, StepSize size, String... overrides) {
    return of(text, width, reach, size, 0, overrides);
  }

  /** The same with a tolerance, which makes the size a limit. */
  static Optional<MixedSteps> of(
      String text,
      double width,
      double reach,
      StepSize size,
      double tolerance,
      String... overrides) {
    Case setup = Flow.read(text, Flow.with(List.of(overrides), "decomposition.coupling=waveform"));
    Problem plain = setup.problem();
    return new RegionBuilder(setup.mesh(), width)
        .build(reach, 0)
        .map(
            region ->
                new MixedSteps(
                    setup,
                    new Problem(
                        plain.mesh(),
                        plain.physics(),
                        plain.scheme(),
                        region,
                        plain.initial(),
                        false,
                        plain.coupling(),
                        new CouplingSettings(
                            size,
                            tolerance,
                            plain.settings().schwarz(),
                            plain.settings().implicit()),
                        false,
                        plain.conservative())));
  }

  Flow on(int ranks, int threads) {
    return Flow.on(ranks, threads, setup, problem);
  }
}
