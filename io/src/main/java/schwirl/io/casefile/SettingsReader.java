package schwirl.io.casefile;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.newton.ImplicitSettings;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.output.FieldTimes;
import schwirl.io.casefile.output.SliceReader;
import schwirl.io.casefile.output.StatisticsSettings;
import schwirl.io.casefile.time.IntegratorReader;
import schwirl.io.casefile.toml.Entry;
import schwirl.io.casefile.toml.Range;
import schwirl.io.casefile.toml.Table;
import schwirl.solver.Scheme;
import schwirl.solver.flux.FluxScheme;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.Sutherland;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.reconstruction.Limiter;
import schwirl.solver.reconstruction.ReconstructionScheme;
import schwirl.solver.time.Integrator;

/** Reads the tables that hold plain settings. */
final class SettingsReader {
  private static final long MOST_STEPS = 1L << 53;
  private static final double MOST_OUTPUTS = 1e6;
  private static final int MOST_PERIODS = 1_000_000;

  /** The steps that a steady flow may take, unless the case says. */
  private static final long IMPLICIT_STEADY_STEPS = 2_000;

  private static final long EXPLICIT_STEADY_STEPS = 5_000_000;

  private static final Range TOLERANCES =
      new Range(
          "a number from 1e-10 to 0.01, or 0 for none",
          value -> value == 0 || (value >= 1e-10 && value <= 0.01),
          1e-5);

  private SettingsReader() {}

  static Gas gas(Table table, int dimension) {
    VariableLayout layout = VariableLayout.of(dimension);
    double gamma =
        table.get("gamma").number(new Range("a number above 1", value -> value > 1, 1.4), 1.4);
    double constant = table.get("gas_constant").number(Range.POSITIVE, 1);
    Entry viscosity = table.get("viscosity");
    double prandtl = table.get("prandtl").number(Range.POSITIVE, 0.72);
    if (!viscosity.isTable()) {
      return new Gas(
          gamma, constant, viscosity.number(Range.NOT_NEGATIVE, 0), prandtl, null, layout);
    }
    Table law = viscosity.table();
    law.get("law").choice(List.of("sutherland"), name -> name);
    double reference = law.get("reference").number(Range.POSITIVE);
    return new Gas(
        gamma,
        constant,
        reference,
        prandtl,
        Sutherland.of(
            reference,
            law.get("temperature").number(Range.POSITIVE),
            law.get("constant").number(Range.NOT_NEGATIVE),
            constant),
        layout);
  }

  static Scheme scheme(Table scheme, Table time) {
    FluxScheme flux = scheme.get("flux").choiceOrFirst(FluxScheme.values(), FluxScheme::key);
    ReconstructionScheme reconstruction =
        scheme
            .get("reconstruction")
            .choiceOrFirst(ReconstructionScheme.values(), ReconstructionScheme::key);
    return new Scheme(
        flux,
        reconstruction,
        scheme.get("limiter").choiceOrFirst(Limiter.values(), Limiter::key),
        IntegratorReader.integrator(time, reconstruction),
        scheme.get("low_mach").flag(false));
  }

  /**
   * A fixed step shrinks with the cells, by the factor {@code refine}, and so does one that a
   * tolerance sets.
   */
  static Case.Time time(Table table, Scheme scheme, Gas gas, double refine) {
    if (table.get("steady").given()) {
      return steady(table, scheme, gas);
    }
    double end = table.get("end").number(Range.NOT_NEGATIVE);
    Entry cfl = table.get("cfl");
    Entry step = table.get("step");
    if (cfl.given() && step.given()) {
      step.fault("time.cfl and time.step both set the step. Remove one.");
    }
    double tolerance = tolerance(table, scheme);
    StepSize size =
        step.given()
            ? new StepSize.Fixed(step.number(Range.POSITIVE) / refine)
            : tolerance > 0 && !cfl.given()
                ? StepSize.unlimited()
                : new StepSize.Cfl(cfl.number(Range.POSITIVE, scheme.defaultCfl(gas)));
    Entry steps = table.get("max_steps");
    Entry settled = table.get("settled");
    return new Case.Time(
        end,
        size,
        steps.given() ? steps.whole(0, MOST_STEPS) : Long.MAX_VALUE,
        0,
        settled.given() ? (int) settled.whole(0, MOST_PERIODS) : 0,
        tolerance / (refine * refine * refine));
  }

  /** 0 if there is none. */
  private static double tolerance(Table time, Scheme scheme) {
    Entry entry = time.get("tolerance");
    double tolerance = entry.number(TOLERANCES, 0);
    if (tolerance > 0 && !scheme.integrator().implicit() && !IntegratorReader.isAuto(time)) {
      entry.fault(
          "time.tolerance chooses implicit steps, and stability limits those of %s. Set time.integrator = \"bdf2\" or \"auto\", or remove time.tolerance."
              .formatted(scheme.integrator().key()));
      return 0;
    }
    return tolerance;
  }

  private static Case.Time steady(Table table, Scheme scheme, Gas gas) {
    Entry end = table.get("end");
    if (end.given()) {
      end.number(Range.NOT_NEGATIVE);
      end.notice("time.end has no effect with time.steady.");
    }
    Entry settled = table.get("settled");
    if (settled.given() && settled.whole(0, MOST_PERIODS) > 0) {
      settled.fault(
          "time.settled waits for a periodic flow, and time.steady for a steady one. Remove one.");
    }
    Entry step = table.get("step");
    if (step.given()) {
      step.fault(
          "with time.steady each cell takes its own step. Give time.cfl in place of time.step.");
    }
    Entry tolerance = table.get("tolerance");
    if (tolerance.number(TOLERANCES, 0) > 0) {
      tolerance.fault(
          "time.tolerance bounds the error in time, which a steady run does not follow. Remove it: time.steady says how far to converge.");
    }
    Entry steps = table.get("max_steps");
    return new Case.Time(
        Double.POSITIVE_INFINITY,
        new StepSize.Cfl(table.get("cfl").number(Range.POSITIVE, scheme.defaultCfl(gas))),
        steps.given()
            ? steps.whole(0, MOST_STEPS)
            : scheme.integrator().implicit() ? IMPLICIT_STEADY_STEPS : EXPLICIT_STEADY_STEPS,
        table.get("steady").number(Range.fraction(1e-6)),
        0,
        0);
  }

  static ImplicitSettings implicit(Table table, boolean used) {
    Entry solver = table.get("linear_solver");
    Entry tolerance = table.get("tolerance");
    Stream.of(solver, tolerance)
        .filter(entry -> entry.given() && !used)
        .forEach(
            entry ->
                entry.notice(
                    entry.name()
                        + " has no effect unless time.integrator = \"bdf2\" or \"auto\"."));
    return new ImplicitSettings(
        solver.choiceOrFirst(ImplicitSettings.Method.values(), ImplicitSettings.Method::key),
        tolerance.number(Range.fraction(1e-6), 1e-6));
  }

  /** Warns of a step that is too long for a state with this rate. */
  static void checkStability(Table table, Scheme scheme, Gas gas, StepSize size, double rate) {
    double limit = scheme.stableCfl(gas);
    if (scheme.reconstruction() == ReconstructionScheme.WENO5
        && Set.of(Integrator.EULER, Integrator.RK2).contains(scheme.integrator())) {
      table
          .get("integrator")
          .notice(
              "weno5 needs short steps under %s. time.integrator = \"rk3\" is faster, and more accurate."
                  .formatted(scheme.integrator().key()));
    }
    if (scheme.integrator().implicit()
        && !size.equals(StepSize.unlimited())
        && Stream.of("cfl", "step", "steady").noneMatch(key -> table.get(key).given())) {
      table
          .get("integrator")
          .notice(
              "at the default CFL number bdf2 is much slower than rk2. Set time.tolerance = 1e-5, or raise time.cfl as far as the flow's own time scale allows.");
    }
    if (size instanceof StepSize.Fixed(double step) && step * rate > limit) {
      table
          .get("step")
          .notice(
              "warning: time.step = %s is above the stability limit of %s at the start (CFL %s). The run may diverge."
                  .formatted(
                      MessageFormats.number(step),
                      MessageFormats.number(limit / rate, 3),
                      MessageFormats.number(step * rate, 3)));
    } else if (size instanceof StepSize.Cfl(double cfl) && cfl > limit) {
      table
          .get("cfl")
          .notice(
              "warning: time.cfl = %s is above this scheme's stability limit of %s. The run may diverge."
                  .formatted(MessageFormats.number(cfl), MessageFormats.number(limit, 3)));
    }
  }

  /** With {@code longSteps}, which the program has chosen, each has a row in the history. */
  static Case.Output output(
      Table table, Case.Time time, Optional<Mesh> mesh, boolean withStatistics, boolean longSteps) {
    Entry history = table.get("history_every");
    Function<Quantity, Optional<String>> lack =
        field ->
            mesh.flatMap(field::lackOn).or(() -> StatisticsSettings.lack(field, withStatistics));
    return new Case.Output(
        period(table.get("fields_every"), time),
        FieldTimes.read(table, time.steady(), time.end()),
        period(table.get("checkpoint_every"), time),
        history.given() ? history.whole(1, MOST_STEPS) : longSteps || time.controlled() ? 1 : 10,
        table.get("pictures").flag(true),
        SliceReader.read(table.get("slice"), mesh),
        fields(table.get("picture_fields"), FieldComponent.ALL, lack),
        fields(
                table.get("extra_fields"),
                Quantity.OPTIONAL.stream().map(FieldComponent::of).toList(),
                lack)
            .stream()
            .map(FieldComponent::quantity)
            .toList(),
        fields(table.get("history_means"), FieldComponent.INSTANTANEOUS, lack));
  }

  private static List<FieldComponent> fields(
      Entry entry, List<FieldComponent> choices, Function<Quantity, Optional<String>> lacks) {
    List<FieldComponent> chosen =
        entry.items().stream()
            .flatMap(item -> item.choice(choices, FieldComponent::key).stream())
            .distinct()
            .toList();
    chosen.forEach(
        field ->
            lacks
                .apply(field.quantity())
                .ifPresent(
                    lack -> entry.fault("%s. Remove it from %s.".formatted(lack, entry.name()))));
    return chosen;
  }

  private static double period(Entry entry, Case.Time time) {
    double period = entry.number(Range.POSITIVE, Double.POSITIVE_INFINITY);
    if (time.steady()) {
      return entry.given() ? (double) entry.whole(1, MOST_STEPS) : period;
    }
    if (Math.min(time.end() / period, (double) time.maxSteps()) > MOST_OUTPUTS) {
      entry.fault(
          "%s = %s would write more than a million times. It is a period of simulated time: raise it."
              .formatted(entry.name(), MessageFormats.number(period)));
    }
    return period;
  }

  static Case.Forces forces(Table table, int dimension, Case.Time time) {
    double density = table.get("density").number(Range.POSITIVE, 1);
    double velocity = table.get("velocity").number(Range.POSITIVE, 1);
    double length = table.get("length").number(Range.POSITIVE, 1);
    double size = dimension == 3 ? table.get("area").number(Range.POSITIVE, 1) : length;
    Entry pressure = table.get("pressure");
    Entry angle = table.get("angle");
    Entry about = table.get("moment_about");
    Stream.of(angle, about)
        .filter(entry -> entry.given() && dimension == 1)
        .forEach(entry -> entry.fault(entry.name() + " needs a 2D or 3D case. Remove it."));
    double unit = 0.5 * density * velocity * velocity * size;
    return new Case.Forces(
        unit,
        0.5 * density * velocity * velocity,
        length / velocity,
        table
            .get("average_from")
            .number(Range.NOT_NEGATIVE, time.settled() > 0 ? 0 : time.end() / 2),
        pressure.given()
            ? OptionalDouble.of(pressure.number(Range.NOT_NEGATIVE))
            : OptionalDouble.empty(),
        angle.number(Range.ANY, 0),
        unit * length,
        about.given() && dimension > 1
            ? Optional.of(about.point(dimension, Range.ANY))
            : Optional.empty());
  }
}
