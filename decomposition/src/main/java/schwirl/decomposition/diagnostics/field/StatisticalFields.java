package schwirl.decomposition.diagnostics.field;

import static java.util.Objects.requireNonNull;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import schwirl.decomposition.diagnostics.PointStates;
import schwirl.decomposition.diagnostics.statistics.FlowStatistics;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.stepping.TimeInterval;
import schwirl.solver.grid.CellArray;
import schwirl.solver.grid.Grid;
import schwirl.solver.statistics.CellVariables;
import schwirl.solver.statistics.Moments;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/** Some fields of the statistics, over the window that ends with the current state. */
final class StatisticalFields {
  private static final Set<Quantity> NEVER_NEGATIVE =
      EnumSet.range(Quantity.RMS_DENSITY, Quantity.RMS_TEMPERATURE);

  /** Gives the samplers of a quantity in each subdomain of a flow. Collective. */
  @FunctionalInterface
  interface Samplers {
    IntFunction<FieldSampler> of(FlowView flow, Quantity quantity);
  }

  private final Domain domain;
  private final double time;
  private final int dimension;
  private final double length;

  /** By subdomain, with a plane for each component. */
  private final List<Map<Quantity, CellArray>> fields;

  /** Holds those of the quantities that are statistics, if any have been gathered. Collective. */
  StatisticalFields(FlowView flow, Collection<Quantity> quantities, Samplers samplers) {
    domain = flow.domain();
    time = flow.time();
    dimension = domain.mesh().dimension();
    length = FlowStatistics.window(flow).map(TimeInterval::length).orElse(0.0);
    fields =
        domain.subdomains().stream()
            .<Map<Quantity, CellArray>>map(_ -> new EnumMap<>(Quantity.class))
            .toList();
    List<Quantity> wanted = quantities.stream().filter(Quantity::statistical).toList();
    if (length == 0 || wanted.isEmpty()) {
      return;
    }
    domain.forEach(
        s -> {
          Subdomain subdomain = domain.subdomains().get(s);
          Moments moments =
              requireNonNull(subdomain.statistics())
                  .cellsUpTo(subdomain.cells(Slot.CURRENT).raw(), time);
          wanted.forEach(
              quantity -> fields.get(s).put(quantity, planes(subdomain.grid(), quantity, moments)));
        });
    if (wanted.contains(Quantity.MEAN_VORTICITY)) {
      derive(Quantity.MEAN_VORTICITY, Quantity.VORTICITY, samplers);
    }
    if (wanted.contains(Quantity.MEAN_STREAM_FUNCTION)) {
      derive(Quantity.MEAN_STREAM_FUNCTION, Quantity.STREAM_FUNCTION, samplers);
    }
  }

  Map<Quantity, CellArray> in(int subdomain) {
    return fields.get(subdomain);
  }

  /** A field at some points. Collective. */
  double[] at(PointStates points, FieldComponent field) {
    double[] values =
        points.interpolate(
            (s, place) -> {
              CellArray planes = fields.get(s).get(field.quantity());
              return planes == null ? Double.NaN : component(planes, field.component(), place);
            });
    double least = NEVER_NEGATIVE.contains(field.quantity()) ? 0 : Double.NEGATIVE_INFINITY;
    return Arrays.stream(values).map(value -> Math.max(value, least)).toArray();
  }

  /** In 2D, the mean vorticity has only its part along z, whichever is asked for. */
  static double component(CellArray planes, int component, int place) {
    return planes.get(Math.min(component, planes.variables() - 1), place);
  }

  /** For a function of the mean flow, the mean state, which {@link #derive} then replaces. */
  private CellArray planes(Grid grid, Quantity quantity, Moments moments) {
    if (quantity == Quantity.MEAN_VORTICITY || quantity == Quantity.MEAN_STREAM_FUNCTION) {
      return meanState(grid, moments, quantity == Quantity.MEAN_STREAM_FUNCTION);
    }
    CellArray planes = new CellArray(grid, quantity.components(dimension));
    if (quantity.axes() <= dimension) {
      for (int c = 0; c < Math.min(dimension, planes.variables()); c++) {
        IntToDoubleFunction values = values(quantity, c, moments);
        for (int place = 0; place < grid.variableStride(); place++) {
          planes.set(c, place, values.applyAsDouble(place));
        }
      }
    }
    return planes;
  }

  private IntToDoubleFunction values(Quantity quantity, int component, Moments moments) {
    int variable =
        switch (quantity) {
          case MEAN_DENSITY, RMS_DENSITY -> DENSITY;
          case MEAN_PRESSURE, RMS_PRESSURE -> PRESSURE;
          case MEAN_TEMPERATURE, RMS_TEMPERATURE -> CellVariables.temperature(dimension);
          default -> VELOCITY + quantity.axes() - 1 + component;
        };
    return switch (quantity) {
      case COV_U_V, COV_U_W -> covariance(moments, VELOCITY, variable);
      case COV_V_W -> covariance(moments, VELOCITY + 1, variable);
      default ->
          NEVER_NEGATIVE.contains(quantity)
              ? place -> Math.sqrt(moments.squares(variable, place) / length)
              : place -> moments.mean(variable, place);
    };
  }

  private IntToDoubleFunction covariance(Moments moments, int first, int second) {
    int pair = moments.layout().pairs().indexOf(new Moments.Pair(first, second));
    return place -> moments.products(pair, place) / length;
  }

  /** With the mean velocity, or else {@code byMass} with the one that carries the mean momentum. */
  private CellArray meanState(Grid grid, Moments moments, boolean byMass) {
    double[] primitive = new double[domain.layout().count()];
    CellArray state = new CellArray(grid, primitive.length);
    List<IntToDoubleFunction> carried =
        IntStream.range(0, dimension)
            .mapToObj(axis -> covariance(moments, DENSITY, VELOCITY + axis))
            .toList();
    for (int place = 0; place < grid.variableStride(); place++) {
      for (int v = 0; v < primitive.length; v++) {
        primitive[v] = moments.mean(v, place);
        if (byMass && v >= VELOCITY) {
          primitive[v] += carried.get(v - VELOCITY).applyAsDouble(place) / primitive[DENSITY];
        }
      }
      domain.physics().gas().toConserved(primitive, state, place);
    }
    return state;
  }

  /** Both quantities are linear in the flow, so their means are those of the mean flow. */
  private void derive(Quantity mean, Quantity plain, Samplers samplers) {
    try (StandInState standIn =
        new StandInState(domain, time, s -> requireNonNull(fields.get(s).get(mean)))) {
      IntFunction<FieldSampler> in = samplers.of(standIn.flow(), plain);
      domain.forEach(
          s -> {
            Subdomain subdomain = domain.subdomains().get(s);
            CellArray planes = new CellArray(subdomain.grid(), mean.components(dimension));
            FieldSampler sampler = in.apply(s);
            subdomain.forEachGas(
                (i, j, k, _, place, _, _) -> {
                  sampler.moveTo(i, j, k, place);
                  for (int c = 0; c < planes.variables(); c++) {
                    planes.set(c, place, sampler.value(plain, c));
                  }
                });
            fields.get(s).put(mean, planes);
          });
    }
  }
}
