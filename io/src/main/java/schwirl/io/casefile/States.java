package schwirl.io.casefile;

import static schwirl.solver.gas.Variables.DENSITY;
import static schwirl.solver.gas.Variables.PRESSURE;
import static schwirl.solver.gas.Variables.VELOCITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import schwirl.decomposition.measure.Exact;
import schwirl.decomposition.text.Words;
import schwirl.solver.gas.Field;
import schwirl.solver.gas.FlowField;
import schwirl.solver.gas.Gas;
import schwirl.solver.gas.Timeline;
import schwirl.solver.gas.Unphysical;
import schwirl.solver.grid.Point;

/** Reads states of the gas. */
record States(Gas gas, int dimension) {
  /** A field made from two others. */
  private record Derived(Field first, Field second, DoubleBinaryOperator rule) implements Field {
    @Override
    public double at(double x, double y, double z, double time) {
      return rule.applyAsDouble(first.at(x, y, z, time), second.at(x, y, z, time));
    }

    @Override
    public boolean usesTime() {
      return first.usesTime() || second.usesTime();
    }

    @Override
    public List<Timeline> timelines(Point low, Point high) {
      return Stream.of(first, second).flatMap(part -> part.timelines(low, high).stream()).toList();
    }
  }

  /** A velocity, and any two of density, pressure and temperature. */
  FlowField state(Table table) {
    List<Field> velocity = velocity(table.get("velocity"));
    List<Entry> entries = Stream.of("density", "pressure", "temperature").map(table::get).toList();
    List<Field> given =
        entries.stream().filter(Entry::given).map(entry -> entry.field(Range.POSITIVE)).toList();
    if (given.size() != 2) {
      table
          .entry()
          .fault(
              String.format(
                  Locale.ROOT,
                  "[%s] needs exactly two of density, pressure and temperature, and has %d.",
                  table.entry().name(),
                  given.size()));
      return new FlowField(Field.constant(1), velocity, Field.constant(1));
    }
    Field first = given.getFirst();
    Field second = given.getLast();
    double constant = gas.gasConstant();
    if (!entries.get(0).given()) {
      return new FlowField(
          new Derived(first, second, (p, t) -> p / (constant * t)), velocity, first);
    }
    return new FlowField(
        first,
        velocity,
        entries.get(1).given()
            ? second
            : new Derived(first, second, (rho, t) -> rho * constant * t));
  }

  List<Field> velocity(Entry entry) {
    return entry.vector(dimension).stream().map(item -> item.field(Range.ANY)).toList();
  }

  List<Exact> exact(Table table) {
    List<Exact> known = new ArrayList<>();
    if (table.get("density").given()) {
      known.add(new Exact("density", DENSITY, List.of(table.get("density").field(Range.ANY))));
    }
    if (table.get("velocity").given()) {
      known.add(new Exact("velocity", VELOCITY, velocity(table.get("velocity"))));
    }
    if (table.get("pressure").given()) {
      known.add(new Exact("pressure", PRESSURE, List.of(table.get("pressure").field(Range.ANY))));
    }
    return known;
  }

  static String complaint(String whose, Unphysical cell, int dimension) {
    return "%s %s is %s at %s. It must be finite%s."
        .formatted(
            whose,
            cell.name(),
            Words.number(cell.value()),
            Words.place(cell.place(), dimension),
            cell.variable() < VELOCITY ? " and above 0" : "");
  }
}
