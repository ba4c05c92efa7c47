package schwirl.decomposition.setup;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import schwirl.decomposition.diagnostics.GasSample;
import schwirl.decomposition.geometry.AxisGrid;
import schwirl.decomposition.geometry.Block;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.physics.SpaceTimeFunction;

/**
 * The pressure of a case's surroundings: the mean at time 0 over its far-field boundaries, else its
 * inflows, else its outflows, else its initial state. It comes from the case's expressions and
 * mesh, so neither a partition nor a restart can change it.
 */
public final class AmbientPressure {
  /** A larger box of cells is sampled at about this many. */
  private static final double MOST_SAMPLES = 250_000;

  /** Opposite areas that agree to this share are equal. */
  private static final double CLOSED = 1e-9;

  private static final List<Function<BoundaryCondition, Optional<SpaceTimeFunction>>> SOURCES =
      List.of(
          condition ->
              condition instanceof BoundaryCondition.Farfield far
                  ? Optional.of(far.state().pressure())
                  : Optional.empty(),
          condition ->
              condition instanceof BoundaryCondition.Inflow inflow
                  ? Optional.of(inflow.state().pressure())
                  : Optional.empty(),
          condition ->
              condition instanceof BoundaryCondition.Outflow outflow
                  ? Optional.of(outflow.pressure())
                  : Optional.empty());

  /** Places along one axis, each with its cell and the length that it stands for. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Samples(int[] cells, double[] places, double[] lengths) {
    static Samples at(int cell, double place) {
      return new Samples(new int[] {cell}, new double[] {place}, new double[] {1});
    }

    static Samples of(AxisGrid axisGrid, int low, int high, int stride) {
      int[] starts = IntStream.iterate(low, cell -> cell < high, cell -> cell + stride).toArray();
      Samples samples =
          new Samples(new int[starts.length], new double[starts.length], new double[starts.length]);
      for (int n = 0; n < starts.length; n++) {
        double from = axisGrid.face(starts[n]);
        int end = Math.min(high, starts[n] + stride);
        double to = axisGrid.face(end);
        samples.cells[n] = (starts[n] + end) / 2;
        samples.places[n] = 0.5 * (from + to);
        samples.lengths[n] = to - from;
      }
      return samples;
    }
  }

  private double mean;
  private double weight;

  private AmbientPressure() {}

  /** Empty if no boundary gives one. */
  public static OptionalDouble atBoundaries(Mesh mesh) {
    AmbientPressure pressure = new AmbientPressure();
    for (Function<BoundaryCondition, Optional<SpaceTimeFunction>> source : SOURCES) {
      for (BlockBox region : mesh.regions()) {
        for (BoundaryFaces surface : mesh.surfaces(region)) {
          source
              .apply(surface.condition())
              .ifPresent(field -> pressure.addFaces(mesh, region, surface, field));
        }
      }
      if (pressure.weight > 0) {
        return OptionalDouble.of(pressure.mean);
      }
    }
    return OptionalDouble.empty();
  }

  public static double of(Mesh mesh, PrescribedState initial) {
    return atBoundaries(mesh).orElseGet(() -> meanOf(mesh, initial));
  }

  private static double meanOf(Mesh mesh, PrescribedState initial) {
    AmbientPressure pressure = new AmbientPressure();
    for (BlockBox region : mesh.regions()) {
      pressure.add(
          lattice(mesh.block(region), region.cells()),
          initial.pressure(),
          (cell, at) -> GasSample.inCell(mesh, new BlockBox(region.block(), cell), at));
    }
    return pressure.mean;
  }

  /**
   * Whether the gas does not reach one side of some solid, so that a uniform pressure pushes it.
   */
  public static boolean pushesASolid(Mesh mesh) {
    Map<List<Integer>, DoubleSummaryStatistics> areas = new HashMap<>();
    for (BlockBox region : mesh.regions()) {
      for (BoundaryFaces surface : mesh.surfaces(region)) {
        if (surface.solid() != BoundaryFaces.NO_SOLID) {
          Bounds bounds = mesh.block(region).bounds(surface.cells());
          int normal = surface.side().axis();
          areas
              .computeIfAbsent(List.of(surface.solid(), normal), _ -> new DoubleSummaryStatistics())
              .accept(
                  IntStream.range(0, mesh.dimension())
                      .filter(axis -> axis != normal)
                      .mapToDouble(bounds::length)
                      .reduce(surface.side().sign(), (area, length) -> area * length));
        }
      }
    }
    return areas.values().stream()
        .anyMatch(
            signed -> Math.abs(signed.getSum()) > CLOSED * (signed.getMax() - signed.getMin()));
  }

  private static Samples[] lattice(Block block, Box cells) {
    int dimension = block.axisGrids().size();
    int stride = (int) Math.ceil(StrictMath.pow(cells.cells() / MOST_SAMPLES, 1.0 / dimension));
    return IntStream.range(0, 3)
        .mapToObj(
            axis ->
                axis < dimension
                    ? Samples.of(block.along(axis), cells.low(axis), cells.high(axis), stride)
                    : Samples.at(0, 0))
        .toArray(Samples[]::new);
  }

  private void addFaces(
      Mesh mesh, BlockBox region, BoundaryFaces surface, SpaceTimeFunction field) {
    Block block = mesh.block(region);
    Side side = surface.side();
    Samples[] lattice = lattice(block, surface.cells());
    lattice[side.axis()] =
        Samples.at(
            surface.cells().layers(side, 1).low(side.axis()),
            block.along(side.axis()).face(surface.cells().face(side)));
    add(
        lattice,
        field,
        (cell, at) -> GasSample.onFace(mesh, new BlockBox(region.block(), cell), side, at));
  }

  /** A running mean, which gives a uniform pressure exactly. */
  private void add(
      Samples[] lattice, SpaceTimeFunction field, BiFunction<Box, Point, List<GasSample>> gas) {
    Samples x = lattice[0];
    Samples y = lattice[1];
    Samples z = lattice[2];
    Box.sized(x.places.length, y.places.length, z.places.length)
        .forEach(
            (i, j, k) -> {
              Point place = new Point(x.places[i], y.places[j], z.places[k]);
              for (GasSample sample :
                  gas.apply(Box.cell(x.cells[i], y.cells[j], z.cells[k]), place)) {
                double size = sample.share() * x.lengths[i] * y.lengths[j] * z.lengths[k];
                weight += size;
                mean += (field.at(sample.at(), 0) - mean) * (size / weight);
              }
            });
  }
}
