package schwirl.io.casefile;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import schwirl.decomposition.diagnostics.ExactSolution;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.toml.Entry;
import schwirl.io.casefile.toml.Range;
import schwirl.io.casefile.toml.Table;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Point;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.physics.RowFunction;
import schwirl.solver.physics.SpaceTimeFunction;
import schwirl.solver.physics.Timeline;
import schwirl.solver.physics.Unphysical;

/** Reads states of the gas. */
record StateReader(Gas gas, int dimension) {
  /** A field made from two others. */
  private record Derived(
      SpaceTimeFunction first, SpaceTimeFunction second, DoubleBinaryOperator rule)
      implements SpaceTimeFunction {
    @Override
    public double at(double x, double y, double z, double time) {
      return rule.applyAsDouble(first.at(x, y, z, time), second.at(x, y, z, time));
    }

    @Override
    public boolean usesTime() {
      return first.usesTime() || second.usesTime();
    }

    @Override
    public RowFunction onRows(Grid grid) {
      RowFunction firsts = first.onRows(grid);
      RowFunction seconds = second.onRows(grid);
      double[] other = new double[grid.owned().size(0)];
      return (j, k, time, from, to, out) -> {
        firsts.evaluate(j, k, time, from, to, out);
        seconds.evaluate(j, k, time, from, to, other);
        for (int i = from; i < to; i++) {
          out[i] = rule.applyAsDouble(out[i], other[i]);
        }
      };
    }

    @Override
    public int keptPerCell() {
      return first.keptPerCell() + second.keptPerCell();
    }

    @Override
    public List<Timeline> timelines(Point low, Point high) {
      return Stream.of(first, second).flatMap(part -> part.timelines(low, high).stream()).toList();
    }
  }

  /** A velocity, and any two of density, pressure and temperature. */
  PrescribedState state(Table table) {
    List<SpaceTimeFunction> velocity = velocity(table.get("velocity"));
    List<Entry> entries = Stream.of("density", "pressure", "temperature").map(table::get).toList();
    List<SpaceTimeFunction> given =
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
      return new PrescribedState(
          SpaceTimeFunction.constant(1), velocity, SpaceTimeFunction.constant(1));
    }
    SpaceTimeFunction first = given.getFirst();
    SpaceTimeFunction second = given.getLast();
    double constant = gas.gasConstant();
    if (!entries.get(0).given()) {
      return new PrescribedState(
          new Derived(first, second, (p, t) -> p / (constant * t)), velocity, first);
    }
    return new PrescribedState(
        first,
        velocity,
        entries.get(1).given()
            ? second
            : new Derived(first, second, (rho, t) -> rho * constant * t));
  }

  List<SpaceTimeFunction> velocity(Entry entry) {
    return entry.vector(dimension).stream().map(item -> item.field(Range.ANY)).toList();
  }

  List<ExactSolution> exact(Table table) {
    List<ExactSolution> known = new ArrayList<>();
    if (table.get("density").given()) {
      known.add(
          new ExactSolution("density", DENSITY, List.of(table.get("density").field(Range.ANY))));
    }
    if (table.get("velocity").given()) {
      known.add(new ExactSolution("velocity", VELOCITY, velocity(table.get("velocity"))));
    }
    if (table.get("pressure").given()) {
      known.add(
          new ExactSolution("pressure", PRESSURE, List.of(table.get("pressure").field(Range.ANY))));
    }
    return known;
  }

  static String complaint(String whose, Unphysical cell, int dimension) {
    return "%s %s is %s at %s. It must be finite%s."
        .formatted(
            whose,
            cell.name(),
            MessageFormats.number(cell.value()),
            MessageFormats.place(cell.place(), dimension),
            cell.variable() < VELOCITY ? " and above 0" : "");
  }
}
