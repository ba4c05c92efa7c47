package schwirl.solver.operator;

import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import schwirl.solver.Scheme;
import schwirl.solver.boundary.Boundaries;
import schwirl.solver.boundary.condition.Corner;
import schwirl.solver.cut.CutCells;
import schwirl.solver.cut.FluxPatches;
import schwirl.solver.flux.Flux;
import schwirl.solver.flux.LowMach;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.GravityTable;
import schwirl.solver.physics.Physics;
import schwirl.solver.reconstruction.Reconstruction;
import schwirl.solver.reconstruction.ReconstructionScheme;
import schwirl.solver.reconstruction.Stencil;
import schwirl.solver.simd.Row;

/**
 * Computes the whole flux through a row of faces: reconstruction, the Riemann solver, the
 * boundaries and the viscous terms. The code is the same along every axis.
 */
public final class FaceFluxes {

  private final Grid grid;
  private final Gas gas;
  private final Flux flux;
  private final Reconstruction[] reconstructions;
  private final Boundaries boundaries;
  private final Primitives primitives;
  private final Stencil[] stencils;
  private final @Nullable ViscousFlux viscous;
  private final @Nullable CarbuncleFix carbuncleFix;
  private final @Nullable LowMach lowMach;
  private final LowMach approximateLowMach;

  /** For each axis; null where no gravity is balanced. */
  private final @Nullable WellBalancedGravity[] gravity = new WellBalancedGravity[3];

  private final @Nullable FluxPatches patches;
  private final Row firstOrderLeft;
  private final Row firstOrderRight;
  private double @Nullable [] flags;
  private Box box;
  private double time;

  public FaceFluxes(
      Grid grid,
      Physics physics,
      Scheme scheme,
      Boundaries boundaries,
      GravityTable falls,
      List<Corner> corners,
      @Nullable CutCells cuts) {
    patches = cuts == null ? null : cuts.patches();
    this.grid = grid;
    gas = physics.gas();
    primitives =
        new Primitives(
            grid,
            gas,
            gas.viscous()
                || !physics.forcing().hydrostatics().axes().isEmpty()
                || scheme.reconstruction() == ReconstructionScheme.WENO5);
    this.boundaries = boundaries;
    flux = scheme.flux().flux();
    reconstructions = new Reconstruction[grid.dimension()];
    Arrays.setAll(
        reconstructions, axis -> scheme.reconstruction().along(grid, axis, gas, scheme.limiter()));
    carbuncleFix =
        scheme.fixesCarbuncle() && grid.dimension() > 1
            ? new CarbuncleFix(grid, gas, primitives, corners)
            : null;

    for (int axis = 0; axis < 3; axis++) {
      gravity[axis] =
          falls.actsAlong(axis)
              ? new WellBalancedGravity(grid, gas.layout(), axis, falls, primitives)
              : null;
    }
    stencils = new Stencil[grid.dimension()];
    Arrays.setAll(stencils, axis -> new Stencil(axis, grid.along(axis)));
    viscous = gas.viscous() ? new ViscousFlux(grid, gas, primitives, corners) : null;
    box = grid.owned();
    lowMach = scheme.lowMach() ? new LowMach(gas, scheme.flux(), 0) : null;
    approximateLowMach = new LowMach(gas, scheme.flux(), LowMach.BALANCE);
    firstOrderLeft =
        new Row(gas.layout().count(), scheme.integrator().implicit() ? box.size(0) : 0);
    firstOrderRight =
        new Row(firstOrderLeft.variables(), scheme.integrator().implicit() ? box.size(0) : 0);
  }

  /** Starts on a state. Every face of a cell with a flag that is not zero is first order. */
  public void begin(double[] state, Box cells, double now, double @Nullable [] firstOrder) {
    box = cells;
    time = now;
    flags = firstOrder;
    primitives.begin(state, cells);
    if (viscous != null) {
      viscous.begin(cells, now);
    }
    for (WellBalancedGravity along : gravity) {
      if (along != null) {
        along.begin(cells, now);
      }
    }
  }

  /** The source terms that balance this reconstruction. */
  Stream<SourceTerm> gravity() {
    return Arrays.stream(gravity).flatMap(Stream::ofNullable);
  }

  /** Before any face of a row. */
  void prepareRows(int j, int k) {
    if (carbuncleFix != null) {
      carbuncleFix.prepareRows(j, k, j == box.y0());
    }
  }

  /** Reconstructs the cells that lie {@code offset} along the axis from row {@code (j, k)}. */
  void reconstruct(int axis, int j, int k, int offset, Row low, Row high, int count) {
    int reach = Math.min(1, grid.ghosts() - 1);
    Stencil stencil = stencils[axis];
    stencil.centreOn(
        neighbours(axis, j, k, offset, -reach, count),
        primitives.row(j, k, axis, offset),
        neighbours(axis, j, k, offset, reach, count),
        (axis == 0 ? box.x0() : axis == 1 ? j : k) + offset);
    stencil.writeTo(low, high);
    if (grid.ghosts() > 2) {
      stencil.widen(
          neighbours(axis, j, k, offset, -2, count), neighbours(axis, j, k, offset, 2, count));
    }
    reconstructions[axis].alongRow(stencil, count);
    WellBalancedGravity along = gravity[axis];
    if (along != null) {
      along.carryToFaces(j, k, offset, low, high, count);
    }
  }

  private Row neighbours(int axis, int j, int k, int offset, int distance, int count) {
    WellBalancedGravity along = gravity[axis];
    return along == null
        ? primitives.row(j, k, axis, offset + distance)
        : along.neighbours(j, k, offset, distance, count);
  }

  /** Computes the flux through the low faces, along an axis, of row {@code (j, k)}. */
  void compute(int axis, int j, int k, Row left, Row right, Row out, int count) {
    Row behind = primitives.row(j, k, axis, -1);
    Row ahead = primitives.row(j, k);
    if (flags != null) {
      int cell = grid.index(box.x0(), j, k);
      for (int i = 0; i < count; i++) {
        if (flags[cell + i] != 0 || flags[cell + i - grid.stride(axis)] != 0) {
          for (int v = 0; v < left.variables(); v++) {
            left.set(v, i, behind.get(v, i));
            right.set(v, i, ahead.get(v, i));
          }
          WellBalancedGravity along = gravity[axis];
          if (along != null) {
            along.carryToFace(j, k, i, left, right);
          }
        }
      }
    }
    if (lowMach != null) {
      lowMach.apply(left, right, VELOCITY + axis, out, count);
    }
    flux.alongRow(gas, left, right, VELOCITY + axis, out, count);
    if (carbuncleFix != null && !primitives.pressureIsEven()) {
      carbuncleFix.apply(axis, box.x0(), j, k, left, right, out, count);
    }
    imposeBoundaries(axis, j, k, behind, ahead, left, right, out);
    if (viscous != null) {
      viscous.add(axis, j, k, behind, ahead, out, count);
    }
    if (patches != null) {
      patches.apply(axis, box.x0(), j, k, out, count);
    }
  }

  /** Whether the scheme has the low-Mach correction. */
  public boolean correctsLowMach() {
    return lowMach != null;
  }

  /** The correction that a preconditioner uses in its place, and near a body in any case. */
  public LowMach approximateLowMach() {
    return approximateLowMach;
  }

  /** A flux that depends on the two cells at each face alone, for a preconditioner. */
  public void approximate(int axis, int j, int k, Row behind, Row ahead, Row out, int count) {
    for (int v = 0; v < firstOrderLeft.variables(); v++) {
      firstOrderLeft.copy(behind, v, count);
      firstOrderRight.copy(ahead, v, count);
    }
    if (lowMach != null) {
      approximateLowMach.apply(firstOrderLeft, firstOrderRight, VELOCITY + axis, out, count);
    }
    flux.alongRow(gas, firstOrderLeft, firstOrderRight, VELOCITY + axis, out, count);
    imposeBoundaries(axis, j, k, behind, ahead, firstOrderLeft, firstOrderRight, out);
    if (viscous != null) {
      viscous.addAcross(axis, j, k, behind, ahead, out, count);
    }
  }

  private void imposeBoundaries(
      int axis, int j, int k, Row behind, Row ahead, Row left, Row right, Row out) {
    int face = axis == 1 ? j : k;
    if (axis == 0) {
      boundaries.impose(Side.X_MIN, box, j, k, ahead, right, out, time);
      boundaries.impose(Side.X_MAX, box, j, k, ahead, left, out, time);
    } else if (face == 0) {
      boundaries.impose(Side.of(axis, -1), box, j, k, ahead, right, out, time);
    } else if (face == grid.owned().high(axis)) {
      boundaries.impose(
          Side.of(axis, 1),
          box,
          axis == 1 ? j - 1 : j,
          axis == 2 ? k - 1 : k,
          behind,
          left,
          out,
          time);
    }
  }
}
