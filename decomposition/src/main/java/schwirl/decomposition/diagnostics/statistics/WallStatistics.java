package schwirl.decomposition.diagnostics.statistics;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import schwirl.decomposition.diagnostics.surface.SurfaceElement;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.stepping.TimeInterval;
import schwirl.solver.grid.Point;
import schwirl.solver.statistics.Accumulator;
import schwirl.solver.statistics.Moments;
import schwirl.solver.statistics.WallLoads;
import schwirl.solver.subdomain.Subdomain;

/** The statistics of all walls, over the window that ends with the current state. */
public final class WallStatistics {
  /** Those of one element. */
  private record Loads(double pressure, double rmsPressure, double heatFlux, Point shear) {
    private static final int NUMBERS = 6;
    private static final Loads UNKNOWN =
        new Loads(Double.NaN, Double.NaN, Double.NaN, Point.of(_ -> Double.NaN));
  }

  private final Map<WallLoads.Place, Loads> loads = new HashMap<>();

  /** Collective; whole on the root alone. */
  public WallStatistics(FlowView flow) {
    FlowStatistics.window(flow).ifPresent(window -> gather(flow.domain(), window));
  }

  private void gather(Domain domain, TimeInterval window) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (Subdomain subdomain : domain.subdomains()) {
      Accumulator own = requireNonNull(subdomain.statistics());
      Moments moments = own.wallsUpTo(window.end());
      int at = Moments.FIRST;
      for (WallLoads.Place place : own.wallPlaces()) {
        place.numbers().forEach(numbers);
        numbers
            .add(moments.mean(WallLoads.PRESSURE, at))
            .add(Math.sqrt(moments.squares(WallLoads.PRESSURE, at) / window.length()))
            .add(moments.mean(WallLoads.HEAT_FLUX, at));
        for (int axis = 0; axis < 3; axis++) {
          numbers.add(moments.mean(WallLoads.SHEAR + axis, at));
        }
        at++;
      }
    }
    for (double[] packed : domain.communicator().gather(numbers.build().toArray())) {
      for (int at = 0; at < packed.length; at += WallLoads.Place.NUMBERS + Loads.NUMBERS) {
        int n = at + WallLoads.Place.NUMBERS;
        loads.put(
            WallLoads.Place.of(packed, at),
            new Loads(
                packed[n], packed[n + 1], packed[n + 2], Point.of(axis -> packed[n + 3 + axis])));
      }
    }
  }

  /**
   * An element with the means of its loads. They are NaN before the window has begun, and on a wall
   * that a restart added within it.
   */
  public SurfaceElement mean(SurfaceElement element) {
    Loads mean = on(element);
    return new SurfaceElement(
        element.solid(),
        element.wall(),
        element.at(),
        element.normal(),
        element.area(),
        mean.pressure,
        mean.shear,
        mean.heatFlux,
        element.massFlux());
  }

  /** About the mean. */
  public double rmsPressure(SurfaceElement element) {
    return on(element).rmsPressure;
  }

  private Loads on(SurfaceElement element) {
    return loads.getOrDefault(WallSampler.placeOf(element), Loads.UNKNOWN);
  }
}
