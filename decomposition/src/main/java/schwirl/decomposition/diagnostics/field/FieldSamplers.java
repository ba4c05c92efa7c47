package schwirl.decomposition.diagnostics.field;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import schwirl.decomposition.diagnostics.PointStates;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.GlobalSums;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Point;

/**
 * Looks at the current state of a domain whose ghosts are set. Knows what some quantities need of
 * the whole flow.
 */
public final class FieldSamplers {
  private final Domain domain;
  private final double meanPressure;
  private final double steepest;
  private final List<double[]> streams;

  /** For sampling these quantities. Collective. */
  public FieldSamplers(Domain domain, Collection<Quantity> quantities) {
    this.domain = domain;
    IntFunction<FieldSampler> plain =
        s -> new FieldSampler(domain.subdomains().get(s), 0, 0, new double[0]);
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
    streams =
        IntStream.range(0, domain.subdomains().size())
            .mapToObj(s -> stream.map(whole -> whole.in(domain.box(s))).orElse(new double[0]))
            .toList();
  }

  /** For sampling these scalars. Collective. */
  public static FieldSamplers of(Domain domain, List<FieldComponent> scalars) {
    return new FieldSamplers(domain, scalars.stream().map(FieldComponent::quantity).toList());
  }

  /** A new sampler of one subdomain. */
  public FieldSampler in(int subdomain) {
    return new FieldSampler(
        domain.subdomains().get(subdomain), meanPressure, steepest, streams.get(subdomain));
  }

  /** The mean of each over the volume. Collective. */
  public double[] means(List<FieldComponent> scalars) {
    return means(domain, this::in, scalars);
  }

  private static double[] means(
      Domain domain, IntFunction<FieldSampler> samplers, List<FieldComponent> scalars) {
    double[] sums =
        GlobalSums.everywhere(
            domain,
            1 + scalars.size(),
            (s, into) -> {
              FieldSampler sampler = samplers.apply(s);
              Grid grid = domain.subdomains().get(s).grid();
              grid.owned()
                  .forEach(
                      (i, j, k) -> {
                        sampler.moveTo(i, j, k);
                        into[0].add(grid.geometry().volume(i, j, k));
                        for (int n = 0; n < scalars.size(); n++) {
                          into[1 + n].add(
                              grid.geometry().volume(i, j, k) * sampler.value(scalars.get(n)));
                        }
                      });
            });
    return Arrays.stream(sums).skip(1).map(sum -> sum / sums[0]).toArray();
  }

  /**
   * Each scalar at each point in turn, all of which lie in the gas. Collective; whole on the root
   * alone.
   *
   * @param time of the state, which sets the walls' velocities and temperatures
   */
  public double[] at(List<Point> points, List<FieldComponent> scalars, double time) {
    List<double[]> states = new PointStates(domain, points).read(time);
    double[] values = new double[points.size() * scalars.size()];
    List<BlockBox> cells =
        points.stream().map(point -> domain.mesh().cellAt(point).orElseThrow()).toList();
    domain.forEach(
        s -> {
          BlockBox piece = domain.box(s);
          FieldSampler sampler = in(s);
          for (int p = 0; p < points.size(); p++) {
            if (cells.get(p).block() == piece.block()
                && !cells.get(p).cells().intersection(piece.cells()).isEmpty()) {
              sampler.moveTo(cells.get(p).cells().relativeTo(piece.cells()), states.get(p));
              for (int n = 0; n < scalars.size(); n++) {
                values[p * scalars.size() + n] = sampler.value(scalars.get(n));
              }
            }
          }
        });
    domain.communicator().reduceSum(values);
    return values;
  }
}
