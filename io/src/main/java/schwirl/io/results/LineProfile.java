package schwirl.io.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import schwirl.decomposition.diagnostics.Line;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.FieldSamplers;
import schwirl.decomposition.domain.FlowView;
import schwirl.io.casefile.Case;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;

/** The state along a line, as CSV. */
public final class LineProfile {
  private LineProfile() {}

  /**
   * The points must lie in the gas. Any {@code more} fields come last. Collective; whole on the
   * root alone.
   */
  public static String csv(
      FlowView flow, Case setup, Line line, List<Point> points, List<FieldComponent> more) {
    int dimension = setup.dimension();
    List<String> wanted = new ArrayList<>(Csv.primitiveNames(dimension));
    wanted.addAll(List.of("temperature", "mach"));
    setup.output().extraFields().forEach(quantity -> wanted.add(quantity.key()));
    more.stream()
        .map(FieldComponent::key)
        .filter(key -> !wanted.contains(key))
        .forEachOrdered(wanted::add);
    List<FieldComponent> scalars =
        wanted.stream().map(name -> FieldComponent.named(name).orElseThrow()).toList();
    double[] values = FieldSamplers.of(flow, scalars).at(points, scalars);
    StringBuilder text = new StringBuilder();
    IntStream.range(0, dimension).forEach(axis -> text.append(Side.axisName(axis)).append(','));
    text.append("distance,").append(Csv.header(wanted)).append('\n');
    for (int p = 0; p < points.size(); p++) {
      Point at = points.get(p);
      Point start = line.from();
      double distance =
          Math.hypot(Math.hypot(at.x() - start.x(), at.y() - start.y()), at.z() - start.z());
      text.append(
          Csv.row(
              DoubleStream.concat(
                  DoubleStream.concat(
                      IntStream.range(0, dimension).mapToDouble(at::along),
                      DoubleStream.of(distance)),
                  Arrays.stream(values, p * scalars.size(), (p + 1) * scalars.size()))));
    }
    return text.toString();
  }
}
