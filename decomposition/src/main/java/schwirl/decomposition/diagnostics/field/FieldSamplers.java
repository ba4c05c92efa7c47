package schwirl.decomposition.diagnostics.field;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import schwirl.decomposition.diagnostics.MeshPiece;
import schwirl.decomposition.diagnostics.PointStates;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.domain.GlobalSums;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.solver.cut.CutCells;
import schwirl.solver.grid.CellArray;
import schwirl.solver.grid.Point;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/**
 * Makes a {@link FieldSampler} for each subdomain. It first gathers what some quantities need of
 * the whole flow: the mean pressure, the steepest gradient of density, the stream function, and the
 * statistics up to the present.
 */
public final class FieldSamplers {
  private final Domain domain;
  private final double time;
  private final double meanPressure;
  private final double steepest;
  private final List<double[]> streams;
  private final CellArray[] states;
  private final StatisticalFields statistics;

  /** By subdomain, once a gradient has been asked for there. */
  private final Map<Integer, Map<Integer, CutCells.LinearState>> nearBodies =
      new ConcurrentHashMap<>();

  /** For sampling these quantities. Collective. */
  public FieldSamplers(FlowView flow, Collection<Quantity> quantities) {
    domain = flow.domain();
    time = flow.time();
    states =
        domain.subdomains().stream()
            .map(each -> each.cells(Slot.CURRENT))
            .toArray(CellArray[]::new);
    IntFunction<FieldSampler> plain =
        s ->
            new FieldSampler(
                domain.subdomains().get(s),
                states[s],
                0,
                0,
                new double[0],
                Map.of(),
                () -> nearBodies(s));
    meanPressure =
        quantities.contains(Quantity.ACOUSTIC_PRESSURE)
            ? means(domain, plain, List.of(FieldComponent.of(Quantity.PRESSURE)))[0]
            : 0;
    steepest =
        quantities.contains(Quantity.SCHLIEREN)
            ? domain.largest(s -> plain.apply(s).steepest())
            : 0;
    Optional<StreamFunction> stream =
        quantities.contains(Quantity.STREAM_FUNCTION)
            ? Optional.of(new StreamFunction(domain))
            : Optional.empty();
    statistics = new StatisticalFields(flow, quantities, FieldSamplers::plain);
    streams =
        IntStream.range(0, domain.subdomains().size())
            .mapToObj(s -> stream.map(whole -> whole.in(domain.box(s))).orElse(new double[0]))
            .toList();
  }

  /** For sampling these fields. Collective. */
  public static FieldSamplers of(FlowView flow, List<FieldComponent> fields) {
    return new FieldSamplers(flow, fields.stream().map(FieldComponent::quantity).toList());
  }

  /**
   * Makes the samplers from {@link #in} read only what {@code keep} gives for the solver's arrays,
   * such as copies. Another thread may then use them while the run steps on.
   */
  public void detach(UnaryOperator<double[]> keep) {
    domain.forEach(
        s -> {
          var _ = nearBodies(s);
          states[s] = new CellArray(domain.subdomains().get(s).grid(), keep.apply(states[s].raw()));
        });
  }

  private static IntFunction<FieldSampler> plain(FlowView flow, Quantity quantity) {
    return new FieldSamplers(flow, List.of(quantity))::in;
  }

  /** A new sampler of one subdomain. */
  public FieldSampler in(int subdomain) {
    return new FieldSampler(
        domain.subdomains().get(subdomain),
        states[subdomain],
        meanPressure,
        steepest,
        streams.get(subdomain),
        statistics.in(subdomain),
        () -> nearBodies(subdomain));
  }

  private Map<Integer, CutCells.LinearState> nearBodies(int s) {
    return nearBodies.computeIfAbsent(s, _ -> linearStates(domain.subdomains().get(s)));
  }

  /**
   * The {@link CutCells#linearStates} of a current state whose halo is set; none far from bodies.
   */
  public static Map<Integer, CutCells.LinearState> linearStates(Subdomain subdomain) {
    CutCells cuts = subdomain.cutCells();
    return cuts == null ? Map.of() : cuts.linearStates(subdomain.state(Slot.CURRENT));
  }

  /** The mean of each over the volume. Collective. */
  public double[] means(List<FieldComponent> fields) {
    return means(domain, this::in, fields);
  }

  private static double[] means(
      Domain domain, IntFunction<FieldSampler> samplers, List<FieldComponent> fields) {
    double[] sums =
        GlobalSums.everywhere(
            domain,
            1 + fields.size(),
            (s, into) -> {
              FieldSampler sampler = samplers.apply(s);
              domain
                  .subdomains()
                  .get(s)
                  .forEachGas(
                      (i, j, k, _, index, volume, _) -> {
                        sampler.moveTo(i, j, k, index);
                        into[0].add(volume);
                        for (int n = 0; n < fields.size(); n++) {
                          into[1 + n].add(volume * sampler.value(fields.get(n)));
                        }
                      });
            });
    return Arrays.stream(sums).skip(1).map(sum -> sum / sums[0]).toArray();
  }

  /**
   * Each field at each point in turn, all of which lie in the gas. Collective; whole on the root
   * alone.
   */
  public double[] at(List<Point> points, List<FieldComponent> fields) {
    PointStates stencils = new PointStates(domain, points);
    List<double[]> states = stencils.read(time);
    double[] values = new double[points.size() * fields.size()];
    List<MeshPiece> holders =
        points.stream().map(point -> MeshPiece.near(domain.mesh(), point).orElseThrow()).toList();
    domain.forEach(
        s -> {
          BlockBox blockBox = domain.box(s);
          FieldSampler sampler = in(s);
          for (int p = 0; p < points.size(); p++) {
            OptionalInt index = holders.get(p).indexIn(domain, s);
            if (index.isPresent()) {
              sampler.moveTo(
                  holders.get(p).cell().cells().relativeTo(blockBox.cells()),
                  index.getAsInt(),
                  states.get(p));
              for (int n = 0; n < fields.size(); n++) {
                values[p * fields.size() + n] = sampler.value(fields.get(n));
              }
            }
          }
        });
    domain.communicator().reduceSum(values);
    for (int n = 0; n < fields.size(); n++) {
      FieldComponent field = fields.get(n);
      if (field.quantity().statistical()) {
        double[] found = statistics.at(stencils, field);
        for (int p = 0; p < found.length; p++) {
          values[p * fields.size() + n] = found[p];
        }
      }
    }
    return values;
  }
}
