package schwirl.app.screen;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.stepping.control.StepControl;
import schwirl.decomposition.stepping.control.StepController;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.Case;

/** Tells of the steps that {@code time.tolerance} chooses. */
public final class ToleranceMessages {
  /** Below this mean CFL number, no implicit step repays its cost. */
  private static final double LEAST_USEFUL_CFL = 3;

  /** Fewer steps than this are mostly those of the start, which are short. */
  private static final int FEW_STEPS = 100;

  private ToleranceMessages() {}

  /** What {@code check} says, given the CFL number of a unit step at the start. */
  public static List<String> plan(Case setup, double inverseDt) {
    Case.Time time = setup.time();
    double limit = time.step().at(inverseDt);
    double first = Math.min(limit, StepController.startStep(time.tolerance(), inverseDt));
    return List.of(
        "chosen to keep the local error below %s, from %s at the start (CFL %s)"
            .formatted(
                MessageFormats.number(time.tolerance()),
                MessageFormats.number(first, 3),
                MessageFormats.number(first * inverseDt, 3)),
        switch (time.step()) {
          case StepSize.Fixed(double step) -> "at most time.step = " + MessageFormats.number(step);
          case StepSize.Cfl(double number) when Double.isFinite(number) ->
              "at most time.cfl = %s, which is a step of %s at the start"
                  .formatted(MessageFormats.number(number), MessageFormats.number(limit, 3));
          default ->
              setup.implicitRegion().isEmpty()
                  ? "with no upper limit, so the number of steps depends on the flow"
                  : "at most the time that a wave takes to cross the overlap";
        });
  }

  /** What a run says at its end; empty unless it chose some steps. */
  static Optional<String> result(Case.Time time, StepControl.Counts counts) {
    return Optional.of(counts)
        .filter(_ -> time.controlled() && counts.steps() > 0)
        .map(
            _ ->
                "The tolerance gave a mean step of %s (CFL %s), and the longest was %s; %s rejected."
                    .formatted(
                        MessageFormats.number(counts.meanStep(), 3),
                        MessageFormats.number(counts.meanCfl(), 3),
                        MessageFormats.number(counts.longest(), 3),
                        MessageFormats.count(counts.rejected(), "attempt")
                            + (counts.rejected() == 1 ? " was" : " were")));
  }

  /** The reasons to doubt a run's steps, each with its remedy. */
  public static List<String> notices(Case setup, StepControl.Counts counts) {
    List<String> notices = new ArrayList<>();
    if (!setup.time().controlled()) {
      return notices;
    }
    if (counts.exceeded() > 0) {
      notices.add(
          "The error exceeded time.tolerance %s, in steps so short that they were not cut further. The solvers may leave more error than that: lower implicit.tolerance and decomposition.tolerance, or raise time.tolerance."
              .formatted(
                  counts.exceeded() == 1
                      ? "once"
                      : MessageFormats.count(counts.exceeded(), "time")));
    }
    if (counts.steps() >= FEW_STEPS && counts.meanCfl() < LEAST_USEFUL_CFL) {
      notices.add(
          "The steps had a mean CFL number of only %s, as they do where shocks or sound matter. time.integrator = \"rk2\" without time.tolerance would be much faster. In slow flow, scheme.low_mach = true lets the steps pass over sound."
              .formatted(MessageFormats.number(counts.meanCfl(), 2)));
    }
    double passage = setup.forces().passage();
    if (setup.dimension() > 1 && !setup.solids().isEmpty() && counts.longest() > passage) {
      notices.add(
          "The steps grew to %s, which is longer than the flow takes to pass forces.length. Such steps damp a disturbance that is still too faint for time.tolerance, so a wake that should shed may stay steady. To be sure, limit them with time.step = %s."
              .formatted(
                  MessageFormats.number(counts.longest(), 3),
                  MessageFormats.number(passage / 5, 2)));
    }
    return notices;
  }
}
