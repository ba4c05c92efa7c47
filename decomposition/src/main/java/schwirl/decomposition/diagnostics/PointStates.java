package schwirl.decomposition.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;

/**
 * The primitive variables at some points in the gas. They are interpolated from owned cells, which
 * are fetched from wherever they lie, and never from ghosts, so the partition has no effect.
 */
public final class PointStates {
  /** A cell that this rank holds, in its subdomain's indices, with its place among all. */
  private record Held(int subdomain, Box cell, int place) {}

  private final Domain domain;
  private final int variables;
  private final List<PointInterpolation> points;
  private final Map<BlockBox, Integer> slots = new LinkedHashMap<>();
  private final List<Held> held = new ArrayList<>();

  public PointStates(Domain domain, List<Point> places) {
    this.domain = domain;
    variables = domain.layout().count();
    CellNeighbours neighbours = new CellNeighbours(domain.mesh());
    points =
        places.stream()
            .map(
                at -> new PointInterpolation(domain.mesh(), neighbours, domain.physics().gas(), at))
            .toList();
    points.forEach(point -> point.cells().forEach(cell -> slots.putIfAbsent(cell, slots.size())));
    for (int s = 0; s < domain.subdomains().size(); s++) {
      BlockBox blockBox = domain.box(s);
      for (Map.Entry<BlockBox, Integer> entry : slots.entrySet()) {
        Box cell = entry.getKey().cells();
        if (entry.getKey().block() == blockBox.block()
            && blockBox.cells().contains(cell.x0(), cell.y0(), cell.z0())) {
          held.add(new Held(s, cell.relativeTo(blockBox.cells()), entry.getValue()));
        }
      }
    }
  }

  /** The current state, which is that of {@code time}, at each point. Collective. */
  public List<double[]> read(double time) {
    if (points.isEmpty()) {
      return List.of();
    }
    double[] values = new double[slots.size() * variables];
    double[] primitive = new double[variables];
    for (Held own : held) {
      Box cell = own.cell;
      domain.subdomains().get(own.subdomain).read(cell.x0(), cell.y0(), cell.z0(), primitive);
      // Added to 0, as on several ranks, which turns -0 into 0.
      for (int v = 0; v < variables; v++) {
        values[own.place * variables + v] += primitive[v];
      }
    }
    domain.communicator().allReduceSum(values);
    return points.stream().map(point -> point.state(cell -> stateIn(values, cell), time)).toList();
  }

  private double[] stateIn(double[] values, BlockBox cell) {
    int first = Objects.requireNonNull(slots.get(cell)) * variables;
    return Arrays.copyOfRange(values, first, first + variables);
  }
}
