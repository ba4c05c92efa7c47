package schwirl.io.results;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import schwirl.decomposition.diagnostics.signal.ProbeStatistics;
import schwirl.decomposition.diagnostics.surface.BoundaryFlow;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.casefile.Case;
import schwirl.io.file.Json;

/**
 * What the summary says of forces, flows and probes. Nothing is measured while the run goes on.
 *
 * @param averageFrom the time from which the history is averaged
 * @param forces by solid; empty for one whose averages have not begun
 * @param boundaries by side or solid
 * @param planes the flow of mass through each
 * @param probes by probe and by field
 */
public record Measurements(
    double averageFrom,
    Map<String, Optional<SolidLoads>> forces,
    MeanFlow meanFlow,
    Map<String, BoundaryFlow> boundaries,
    Map<String, Double> planes,
    Map<String, Map<String, ProbeStatistics>> probes) {
  /** Of a run that goes on. */
  public static Measurements none(double averageFrom) {
    return new Measurements(averageFrom, Map.of(), MeanFlow.NONE, Map.of(), Map.of(), Map.of());
  }

  void putIn(Map<String, Object> json, Case setup, RunProgress progress) {
    if (setup.time().settled() > 0) {
      RunProgress.Settling settling = progress.settling();
      json.put(
          "settled",
          Json.object(
              "from",
              averageFrom,
              "periods",
              settling.periods(progress.time()),
              "period",
              settling.period() > 0 ? settling.period() : Double.NaN));
    }
    meanFlow.putIn(json, setup);
    Map<String, Object> bySolid = new LinkedHashMap<>();
    for (Solid solid : setup.solids()) {
      SolidLoads loads =
          forces.getOrDefault(solid.name(), Optional.empty()).orElse(SolidLoads.NONE);
      bySolid.put(solid.name(), meanFlow.with(loads.json(setup), solid, setup));
    }
    json.put("forces", bySolid);
    json.put(
        "boundaries",
        each(boundaries, flow -> Json.object("mass_flow", flow.mass(), "heat_flow", flow.heat())));
    if (!planes.isEmpty()) {
      json.put("planes", each(planes, flow -> Json.object("mass_flow", flow)));
    }
    if (!probes.isEmpty()) {
      json.put("probes", each(probes, fields -> each(fields, Measurements::keys)));
    }
  }

  private static Map<String, Object> keys(ProbeStatistics field) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("min", field.min());
    json.put("max", field.max());
    json.put("time_of_max", field.timeOfMax());
    json.put("mean", field.mean());
    json.put("rms", field.rms());
    json.put("frequency", field.frequency());
    field.impulse().ifPresent(impulse -> json.put("impulse", impulse));
    return json;
  }

  private static <T> Map<String, Object> each(Map<String, T> byName, Function<T, Object> keys) {
    Map<String, Object> json = new LinkedHashMap<>();
    byName.forEach((name, value) -> json.put(name, keys.apply(value)));
    return json;
  }
}
