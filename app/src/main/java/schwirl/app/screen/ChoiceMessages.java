package schwirl.app.screen;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import schwirl.decomposition.setup.auto.FlowScales;
import schwirl.decomposition.setup.auto.IntegratorChoice;
import schwirl.decomposition.stepping.CouplingScheme;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.time.IntegratorReader;
import schwirl.solver.Scheme;

/** Says what {@code time.integrator = "auto"} chooses for a case, and why. */
public final class ChoiceMessages {
  /** It is suggested from this gain on, which is beyond the errors of its estimates. */
  private static final double WORTHWHILE_GAIN = 1.5;

  private ChoiceMessages() {}

  /** Lines for a case that sets "auto", or would gain by it; otherwise none. */
  public static List<String> of(Case setup) {
    if (setup.time().steady()) {
      return List.of();
    }
    return setup
        .choice()
        .map(choice -> explain(setup, choice, "auto chooses "))
        .orElseGet(() -> advice(setup));
  }

  private static List<String> advice(Case setup) {
    boolean implicit = setup.scheme().integrator().implicit();
    Scheme explicit =
        setup.scheme().with(IntegratorReader.explicitFor(setup.scheme().reconstruction()));
    StepSize size = setup.time().step();
    IntegratorChoice choice =
        IntegratorChoice.of(
            setup.mesh(),
            setup.physics(),
            explicit,
            setup.initial(),
            implicit && !setup.time().controlled()
                ? OptionalDouble.of(size.at(setup.initialScan().inverseDt()))
                : OptionalDouble.empty(),
            setup.refinement(),
            0);
    IntegratorChoice.Work work = choice.work();
    boolean local = setup.decomposition().coupling() == CouplingScheme.WAVEFORM;
    double gain =
        (implicit ? work.implicit() : local ? work.local() : work.lockstep()) / choice.chosenWork();
    // The advice on the coupling covers explicit local steps.
    boolean covered = !implicit && choice.kind() == IntegratorChoice.Kind.EXPLICIT;
    if (covered || !(gain >= WORTHWHILE_GAIN)) {
      return List.of();
    }
    List<String> lines = new ArrayList<>(explain(setup, choice, "auto would choose "));
    boolean limited =
        !implicit && !size.equals(new StepSize.Cfl(setup.scheme().defaultCfl(setup.gas())));
    lines.add(
        "to be about %s times as fast, try --set time.integrator=auto%s"
            .formatted(
                MessageFormats.number(gain, 2),
                limited ? ", with time.cfl and time.step removed from the case" : ""));
    return lines;
  }

  private static List<String> explain(Case setup, IntegratorChoice choice, String verb) {
    IntegratorChoice.Work work = choice.work();
    double chosen = choice.chosenWork();
    return List.of(
        verb + choice(setup, choice),
        "an implicit step is %s%s, %s"
            .formatted(
                setup.time().controlled() ? "expected to be " : "",
                MessageFormats.number(choice.step(), 3),
                origin(choice)),
        "it does the work of %s explicit steps in the finest cells, and costs about %s"
            .formatted(
                MessageFormats.number(work.replacedSteps(), 3),
                MessageFormats.number(work.implicitStep(), 2)),
        "the estimated work, with this choice as 1: lockstep %s, local steps %s, bdf2 everywhere %s%s"
            .formatted(
                MessageFormats.number(work.lockstep() / chosen, 2),
                MessageFormats.number(work.local() / chosen, 2),
                MessageFormats.number(work.implicit() / chosen, 2),
                choice.region().isEmpty() && Double.isFinite(work.mixed())
                    ? ", the best mix " + MessageFormats.number(work.mixed() / chosen, 2)
                    : ""));
  }

  private static String choice(Case setup, IntegratorChoice choice) {
    String explicit = IntegratorReader.explicitFor(setup.scheme().reconstruction()).key();
    return switch (choice.kind()) {
      case EXPLICIT ->
          "%s everywhere, %s, since implicit steps would not pay"
              .formatted(explicit, choice.local() ? "with local steps" : "in lockstep");
      case IMPLICIT -> "bdf2 everywhere, in lockstep, since explicit steps would not pay";
      case MIXED ->
          String.format(
              Locale.ROOT,
              "bdf2 in %s (%.0f%%) with an overlap of %d, and %s with local steps in the rest",
              MessageFormats.count(choice.region().cells(), "cell"),
              100.0 * (double) choice.region().cells() / (double) setup.mesh().cells(),
              choice.region().overlap() + setup.scheme().ghostWidth(),
              explicit);
    };
  }

  private static String origin(IntegratorChoice choice) {
    FlowScales scales = choice.scales();
    if (choice.stated()) {
      return "as the case says";
    }
    return "in which %s, at a speed of %s, passes %s"
        .formatted(
            scales.acoustic() ? "sound" : "the flow",
            MessageFormats.number(scales.speed(), 3),
            scales.ofSolid()
                ? "1/%s of the smallest solid"
                    .formatted(MessageFormats.number(scales.stepsPerPassage(), 3))
                : "one typical cell");
  }
}
