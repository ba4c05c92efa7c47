package schwirl.io.results;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import schwirl.decomposition.diagnostics.signal.Estimate;
import schwirl.decomposition.diagnostics.signal.ForceStatistics;
import schwirl.decomposition.geometry.Solid;
import schwirl.io.casefile.Case;
import schwirl.io.file.RunFolder;

/**
 * What the summary says of the loads on one solid, as coefficients. A mean that is not known is
 * NaN.
 *
 * @param frictionMean the friction's part of the mean drag
 */
public record SolidLoads(ForceStatistics forces, double frictionMean, Estimate moment) {
  /** For a solid whose averages have not begun. */
  static final SolidLoads NONE = new SolidLoads(ForceStatistics.NONE, Double.NaN, Estimate.UNKNOWN);

  /**
   * Reads the friction and the moment from {@code start} on, and averages them as the forces were.
   */
  public static SolidLoads of(
      RunFolder folder, Case setup, Solid solid, double start, ForceStatistics forces)
      throws IOException {
    return new SolidLoads(
        forces,
        mean(forces, History.frictions(folder, setup, solid, start)).value(),
        setup.forces().momentAbout().isPresent()
            ? mean(forces, History.moments(folder, setup, solid, start))
            : Estimate.UNKNOWN);
  }

  private static Estimate mean(ForceStatistics forces, List<double[]> columns) {
    return forces.window().mean(columns.getFirst(), columns.getLast());
  }

  /** Unknown without shedding. */
  public Estimate strouhal(Case setup) {
    return forces.frequency().times(setup.forces().passage());
  }

  /** The solid's keys in the summary. */
  Map<String, Object> json(Case setup) {
    Map<String, Object> json = new LinkedHashMap<>();
    put(json, "drag_mean", forces.drag());
    put(json, "lift_mean", forces.lift());
    json.put("lift_rms", forces.liftRms());
    put(json, "strouhal", strouhal(setup));
    json.put("drag_pressure_mean", forces.drag().value() - frictionMean);
    json.put("drag_friction_mean", frictionMean);
    if (setup.forces().momentAbout().isPresent()) {
      put(json, "moment_mean", moment);
    }
    json.put("drag_rms", forces.dragRms());
    json.put("periods", forces.window().periods());
    return json;
  }

  private static void put(Map<String, Object> json, String key, Estimate estimate) {
    json.put(key, estimate.value());
    json.put(key + "_ci95", estimate.ci95());
  }
}
