package schwirl.io.casefile.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import schwirl.decomposition.diagnostics.surface.BoundaryFlow;
import schwirl.decomposition.diagnostics.surface.FlowPlane;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.toml.Documents;
import schwirl.io.casefile.toml.Entry;
import schwirl.io.casefile.toml.Range;
import schwirl.io.casefile.toml.Table;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;

/**
 * What a case measures beyond its forces and the state at its probes.
 *
 * @param historyFlows the sides and solids whose flows go in the history
 * @param impulseAbove the pressure above which probes gather their impulse; empty for the one that
 *     each had at first
 */
public record Gauges(
    List<FlowPlane> planes, List<String> historyFlows, OptionalDouble impulseAbove) {
  /**
   * Reads the planes and {@code output.history_flows}.
   *
   * @param names of the planes
   * @param mesh empty if it is at fault
   */
  public static Gauges read(
      List<Table> planes,
      List<String> names,
      Entry flows,
      OptionalDouble ambient,
      int dimension,
      Optional<Mesh> mesh) {
    List<String> surfaces =
        mesh.map(cells -> BoundaryFlow.names(cells.geometry())).orElse(List.of());
    List<FlowPlane> read = new ArrayList<>();
    for (int n = 0; n < planes.size(); n++) {
      Table table = planes.get(n);
      if (surfaces.contains(names.get(n))) {
        table
            .get("name")
            .fault(
                "a side or a solid is already named %s, and has a mass_flow of its own. Give the plane another name."
                    .formatted(Documents.quoted(names.get(n))));
      }
      plane(table, names.get(n), dimension, mesh).ifPresent(read::add);
    }
    return new Gauges(read, mesh.isEmpty() ? List.of() : flows(flows, surfaces), ambient);
  }

  private static Optional<FlowPlane> plane(
      Table table, String name, int dimension, Optional<Mesh> mesh) {
    List<Entry> axes =
        IntStream.range(0, dimension).mapToObj(axis -> table.get(Side.axisName(axis))).toList();
    List<Entry> fixed = axes.stream().filter(axis -> axis.given() && !axis.isList()).toList();
    if (fixed.size() != 1) {
      (fixed.isEmpty() ? table.entry() : fixed.getLast())
          .fault(
              "plane %s needs one number along exactly one axis, such as x = 5. Any other axis may have a range, such as y = [0, 1]."
                  .formatted(Documents.quoted(name)));
      return Optional.empty();
    }
    int normal = axes.indexOf(fixed.getFirst());
    Optional<Double> given = fixed.getFirst().validNumber(Range.ANY);
    Point low = Point.of(_ -> Double.NEGATIVE_INFINITY).with(normal, given.orElse(0.0));
    Point high = Point.of(_ -> Double.POSITIVE_INFINITY).with(normal, given.orElse(0.0));
    for (int axis = 0; axis < dimension; axis++) {
      Optional<List<Double>> range =
          axes.get(axis).isList() ? axes.get(axis).interval(false) : Optional.empty();
      if (range.isPresent()) {
        low = low.with(axis, range.get().getFirst());
        high = high.with(axis, range.get().getLast());
      }
    }
    FlowPlane plane = new FlowPlane(name, normal, new Bounds(low, high));
    if (given.isPresent() && mesh.isPresent() && !plane.meets(mesh.get())) {
      Bounds whole = mesh.get().geometry().bounds();
      fixed
          .getFirst()
          .fault(
              "plane %s meets no cell of the mesh, which spans from %s to %s. Move it into a block, and out of any solid."
                  .formatted(
                      Documents.quoted(name),
                      MessageFormats.place(whole.low(), dimension),
                      MessageFormats.place(whole.high(), dimension)));
    }
    return Optional.of(plane);
  }

  private static List<String> flows(Entry flows, List<String> surfaces) {
    List<String> chosen = new ArrayList<>();
    for (Entry item : flows.items()) {
      // Two solids may differ in nothing but the case of their letters.
      Optional<String> name =
          surfaces.contains(item.written())
              ? Optional.of(item.written())
              : item.choice(surfaces, surface -> surface);
      if (name.isPresent() && Collections.frequency(surfaces, name.get()) > 1) {
        item.fault(
            "%s names both a side and a solid. Give the solid another name."
                .formatted(Documents.quoted(name.get())));
      }
      name.filter(found -> !chosen.contains(found)).ifPresent(chosen::add);
    }
    return chosen;
  }
}
