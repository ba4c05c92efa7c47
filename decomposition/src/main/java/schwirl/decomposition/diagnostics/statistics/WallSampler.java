package schwirl.decomposition.diagnostics.statistics;

import static schwirl.solver.physics.VariableLayout.PRESSURE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import schwirl.decomposition.diagnostics.surface.SurfaceElement;
import schwirl.decomposition.diagnostics.surface.SurfaceElements;
import schwirl.solver.grid.Point;
import schwirl.solver.statistics.WallLoads;
import schwirl.solver.subdomain.Subdomain;

/**
 * Reads the {@link SurfaceElement}s of one subdomain's walls, slip ones too, for its statistics.
 */
final class WallSampler implements WallLoads {
  private static final SurfaceElements.Filter WALLS = (_, condition) -> condition.sealed();

  private final Subdomain subdomain;
  private final List<Place> places = new ArrayList<>();

  /** The subdomain's ghosts are set, for this time. */
  WallSampler(Subdomain subdomain, double time) {
    this.subdomain = subdomain;
    SurfaceElements.forEach(subdomain, time, WALLS, element -> places.add(placeOf(element)));
  }

  static Place placeOf(SurfaceElement element) {
    // Adding 0 turns -0 into 0.
    return new Place(
        element.wall(), element.at().plus(Point.ZERO), element.normal().plus(Point.ZERO));
  }

  @Override
  public List<Place> places() {
    return Collections.unmodifiableList(places);
  }

  @Override
  public void read(double time, double[] into, int first, int stride) {
    if (places.isEmpty()) {
      return;
    }
    int[] next = {first};
    SurfaceElements.forEach(
        subdomain,
        time,
        WALLS,
        element -> {
          int at = next[0]++;
          into[at + PRESSURE * stride] = element.pressure();
          into[at + HEAT_FLUX * stride] = element.heatFlux();
          for (int axis = 0; axis < 3; axis++) {
            into[at + (SHEAR + axis) * stride] = element.shear().along(axis);
          }
        });
  }
}
