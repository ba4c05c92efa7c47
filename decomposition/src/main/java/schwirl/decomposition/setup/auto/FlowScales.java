package schwirl.decomposition.setup.auto;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.cut.WallPiece;
import schwirl.decomposition.diagnostics.InitialStateScan;
import schwirl.decomposition.geometry.AxisGrid;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.grid.Point;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.Physics;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.physics.SpaceTimeFunction;

/**
 * The scales of a flow, from a sample of its initial state and its boundaries. They come from the
 * case alone, so neither a partition nor a restart can change them.
 *
 * @param length the size of the smallest solid, if a smooth flow passes one, or else the width of a
 *     typical cell
 * @param refinement the factor by which {@code mesh.refine} has shrunk the cells
 * @param speed at which the flow changes
 * @param acoustic whether that is the speed of sound, as the gas is at rest or starts with waves
 * @param signal the speed of the fastest wave
 * @param fastest the primitive variables of the gas that has that wave
 */
public record FlowScales(
    double length,
    boolean ofSolid,
    double refinement,
    double speed,
    boolean acoustic,
    double signal,
    List<Double> fastest) {
  /** The implicit steps in the time that the flow takes to pass a solid. */
  private static final int STEPS_PER_PASSAGE = 20;

  private static final int SAMPLES = 2000;

  /** Above this Mach number, a flow around a solid may have shocks. */
  private static final double TRANSONIC = 0.6;

  /** A flow below this Mach number is taken for rounding or noise. */
  private static final double STILL = 1e-6;

  /**
   * A flow's own pressure varies by no more than this times its density and the square of the range
   * of its velocity.
   */
  private static final double DYNAMIC = 2;

  /** The largest and the smallest of what has been seen. */
  private static final class Extremes {
    final DoubleSummaryStatistics pressures = new DoubleSummaryStatistics();
    final List<DoubleSummaryStatistics> velocities =
        Stream.generate(DoubleSummaryStatistics::new).limit(3).toList();
    double speed;

    void add(List<SpaceTimeFunction> velocity, Point at) {
      speed = Math.max(speed, speedOf(velocity, at));
      IntStream.range(0, velocity.size())
          .forEach(axis -> velocities.get(axis).accept(velocity.get(axis).at(at, 0)));
    }

    double velocityRange() {
      return velocities.stream().mapToDouble(Extremes::range).max().orElseThrow();
    }

    private static double range(DoubleSummaryStatistics seen) {
      return seen.getCount() == 0 ? 0 : seen.getMax() - seen.getMin();
    }

    double spread() {
      return range(pressures);
    }
  }

  /** For an initial state that is physical. */
  public static FlowScales of(
      Mesh mesh, Physics physics, PrescribedState initial, double refinement) {
    Extremes within = new Extremes();
    double signal = 0;
    double[] fastest = {};
    for (BlockBox region : mesh.regions()) {
      for (Point at : InitialStateScan.centres(mesh, region, SAMPLES)) {
        double[] state = initial.at(at, 0);
        double wave =
            speedOf(initial.velocity(), at)
                + physics.gas().soundSpeed(state[DENSITY], state[PRESSURE]);
        within.add(initial.velocity(), at);
        within.pressures.accept(state[PRESSURE]);
        if (fastest.length == 0 || wave > signal) {
          signal = wave;
          fastest = state;
        }
      }
    }
    double density = fastest[DENSITY];
    double sound = physics.gas().soundSpeed(density, fastest[PRESSURE]);
    Extremes around = atBoundaries(mesh, density);
    double speed =
        Math.max(Math.max(within.speed, around.speed), Math.sqrt(2 * around.spread() / density));
    boolean gravity = physics.forcing().hydrostatics().hasPotential();
    if (gravity) {
      // That of a fall through the domain.
      speed = Math.max(speed, Math.sqrt(within.spread() / density));
    }
    signal = Math.max(signal, speed + sound);
    double own = DYNAMIC * density * within.velocityRange() * within.velocityRange();
    boolean waves = !gravity && within.spread() > own + STILL * STILL * fastest[PRESSURE];
    boolean acoustic = waves || !(speed > STILL * sound);
    // Sound and shocks are as sharp as the cells allow, whatever the size of the solids.
    OptionalDouble solid =
        acoustic || speed > TRANSONIC * sound ? OptionalDouble.empty() : smallestSolid(mesh);
    return new FlowScales(
        solid.orElseGet(() -> typicalCell(mesh)),
        solid.isPresent(),
        refinement,
        acoustic ? signal : speed,
        acoustic,
        signal,
        Arrays.stream(fastest).boxed().toList());
  }

  private static double speedOf(List<SpaceTimeFunction> velocity, Point at) {
    double squares = 0;
    for (SpaceTimeFunction part : velocity) {
      squares += part.at(at, 0) * part.at(at, 0);
    }
    return Math.sqrt(squares);
  }

  private static Extremes atBoundaries(Mesh mesh, double density) {
    Extremes seen = new Extremes();
    for (BlockBox region : mesh.regions()) {
      for (BoundaryFaces faces : mesh.surfaces(region)) {
        BlockBox cells = new BlockBox(region.block(), faces.cells());
        InitialStateScan.faces(mesh, cells, faces.side(), SAMPLES)
            .forEach(at -> add(faces.condition(), at, density, seen));
      }
    }
    List<Solid> solids = mesh.geometry().solids();
    for (int solid = 0; solid < solids.size(); solid++) {
      for (WallPiece wall : mesh.cuts().wallsOf(solid)) {
        add(solids.get(solid).surface(), wall.centroid(), density, seen);
      }
    }
    return seen;
  }

  private static void add(BoundaryCondition condition, Point at, double density, Extremes seen) {
    switch (condition) {
      case BoundaryCondition.Wall wall -> seen.add(wall.velocity(), at);
      case BoundaryCondition.VelocityInflow inflow -> seen.add(inflow.velocity(), at);
      case BoundaryCondition.Inflow inflow -> seen.add(inflow.state().velocity(), at);
      case BoundaryCondition.Farfield far -> seen.add(far.state().velocity(), at);
      case BoundaryCondition.MassFlowInflow inflow ->
          seen.speed = Math.max(seen.speed, Math.abs(inflow.flux().at(at, 0)) / density);
      case BoundaryCondition.TotalInflow inflow ->
          seen.pressures.accept(inflow.pressure().at(at, 0));
      case BoundaryCondition.Outflow outflow -> seen.pressures.accept(outflow.pressure().at(at, 0));
      case BoundaryCondition.Slip _, BoundaryCondition.Transmissive _ -> {}
    }
  }

  /** A solid's size is its largest extent along the axes on which it does not span the domain. */
  private static OptionalDouble smallestSolid(Mesh mesh) {
    Bounds whole = mesh.geometry().bounds();
    return mesh.geometry().solids().stream()
        .map(solid -> solid.bounds().intersection(whole))
        .flatMapToDouble(
            bounds ->
                IntStream.range(0, mesh.dimension())
                    .filter(axis -> bounds.length(axis) < whole.length(axis))
                    .mapToDouble(bounds::length)
                    .filter(size -> size > 0)
                    .max()
                    .stream())
        .min();
  }

  /**
   * The median width of the cells along the axis on which that is largest, in the block for which
   * it is smallest. Cells that are thin only towards a wall do not count as small.
   */
  private static double typicalCell(Mesh mesh) {
    return mesh.geometry().blocks().stream()
        .mapToDouble(
            block ->
                block.axisGrids().stream()
                    .filter(lines -> lines.cells() > 1)
                    .mapToDouble(FlowScales::medianWidth)
                    .max()
                    .orElse(block.along(0).width(0)))
        .min()
        .orElseThrow();
  }

  private static double medianWidth(AxisGrid lines) {
    return IntStream.range(0, lines.cells())
        .mapToDouble(lines::width)
        .sorted()
        .skip(lines.cells() / 2)
        .findFirst()
        .orElseThrow();
  }

  /** An implicit step that follows the flow. */
  public double step() {
    return length / speed / (ofSolid ? stepsPerPassage() : 1);
  }

  /** The steps in which the flow passes a solid, on a mesh that has been refined. */
  public double stepsPerPassage() {
    return STEPS_PER_PASSAGE * refinement;
  }

  /** The faster of momentum's and of heat's. */
  double diffusivity(Gas gas) {
    double density = fastest.get(DENSITY);
    return gas.diffusion() * gas.viscosityAt(fastest.get(PRESSURE) / density) / density;
  }

  /** The CFL number of a unit step of the fastest gas in the smallest cells of a box. */
  double inverseDt(Mesh mesh, Gas gas, BlockBox box) {
    double[] inverseWidths = new double[3];
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      inverseWidths[axis] =
          1
              / mesh.block(box)
                  .along(axis)
                  .smallestWidth(box.cells().low(axis), box.cells().high(axis));
    }
    return gas.inverseDt(fastest.stream().mapToDouble(value -> value).toArray(), inverseWidths);
  }
}
