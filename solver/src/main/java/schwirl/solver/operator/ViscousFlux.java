package schwirl.solver.operator;

import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.VELOCITY;
import static schwirl.solver.simd.Lanes.splat;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;
import schwirl.solver.boundary.condition.Corner;
import schwirl.solver.grid.AxisCoefficients;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Spacing;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.Sutherland;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/**
 * Newtonian stress, with Stokes's hypothesis, and Fourier conduction. Gradients are compact: across
 * a face from its two cells, and along it from its edges, so that odd and even cells stay coupled.
 */
final class ViscousFlux {
  private final int dimension;
  private final int temperature;
  private final @Nullable Sutherland law;

  /** At the faces in hand. */
  private final Row viscosities;

  private final double conduction;
  private final AxisCoefficients[] weights;
  private final AxisCoefficients[] inverseGaps;

  /** Over {@link EdgeVelocities#SCALE}. */
  private final AxisCoefficients[] inverseWidths;

  /** For the axes xy, xz and yz: a pair's place is its sum less one. */
  private final EdgeVelocities[] edges;

  private int firstCell;

  ViscousFlux(Grid grid, Gas gas, Primitives primitives, List<Corner> corners) {
    dimension = grid.dimension();
    law = gas.law();
    temperature = gas.layout().temperature();
    viscosities = new Row(1, grid.owned().size(0));
    Arrays.fill(viscosities.array(), gas.viscosity());
    conduction = gas.conduction();
    weights = new AxisCoefficients[dimension];
    inverseGaps = new AxisCoefficients[dimension];
    inverseWidths = new AxisCoefficients[dimension];
    edges = new EdgeVelocities[dimension * (dimension - 1) / 2];
    for (int axis = 0; axis < dimension; axis++) {
      Spacing spacing = grid.along(axis);
      weights[axis] = faceSkews(grid, axis);
      inverseGaps[axis] =
          new AxisCoefficients(axis, 0, spacing.cells(), face -> 1 / spacing.gap(face));
      inverseWidths[axis] =
          new AxisCoefficients(
              axis, 0, spacing.cells() - 1, cell -> 1 / spacing.width(cell) / EdgeVelocities.SCALE);
      for (int lower = 0; lower < axis; lower++) {
        edges[lower + axis - 1] = new EdgeVelocities(grid, primitives, lower, axis, corners);
      }
    }
  }

  /** In a value on each face, the share of the cell above it less that of the cell below. */
  static AxisCoefficients faceSkews(Grid grid, int axis) {
    Spacing spacing = grid.along(axis);
    return new AxisCoefficients(
        axis,
        0,
        spacing.cells(),
        face -> 0.5 * (spacing.width(face - 1) - spacing.width(face)) / spacing.gap(face));
  }

  /**
   * Twice the value on a face. In this form a mirror image has the same bits, and equal values are
   * kept exactly. Callers fold the half into a factor of their own.
   */
  static DoubleVector twiceBetween(DoubleVector low, DoubleVector high, DoubleVector weight) {
    return high.sub(low).fma(weight, low.add(high));
  }

  void begin(Box box, double time) {
    firstCell = box.x0();
    for (EdgeVelocities family : edges) {
      family.begin(box, time);
    }
  }

  /** Adds to the flux through the faces between {@code behind} and row {@code (j, k)}. */
  void add(int axis, int j, int k, Row behind, Row ahead, Row flux, int count) {
    int face = axis == 0 ? firstCell : axis == 1 ? j : k;
    addNormalPart(axis, face, behind, ahead, flux, count);
    for (int tangent = 0; tangent < dimension; tangent++) {
      if (tangent != axis) {
        EdgeVelocities family = edges[axis + tangent - 1];
        Row low = family.row(j, k);
        Row high =
            tangent == 0
                ? low.shifted(1)
                : tangent == 1 ? family.row(j + 1, k) : family.row(j, k + 1);
        int cell = tangent == 0 ? firstCell : tangent == 1 ? j : k;
        addTangentPartOfRow(axis, face, behind, ahead, tangent, cell, low, high, flux, count);
      }
    }
  }

  /** The same without the derivatives along the faces. */
  void addAcross(int axis, int j, int k, Row behind, Row ahead, Row flux, int count) {
    int face = axis == 0 ? firstCell : axis == 1 ? j : k;
    addNormalPart(axis, face, behind, ahead, flux, count);
    for (int tangent = 0; tangent < dimension; tangent++) {
      if (tangent != axis) {
        addThinShearOfRow(axis, face, behind, ahead, VELOCITY + tangent, flux, count);
      }
    }
  }

  private void addThinShearOfRow(
      int axis, int face, Row behind, Row ahead, int along, Row flux, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector before = behind.load(along, i);
      DoubleVector after = ahead.load(along, i);
      DoubleVector shear =
          after.sub(before).mul(inverseGaps[axis].load(face, i)).mul(viscosities.load(0, i));
      flux.store(along, i, flux.load(along, i).sub(shear));
      flux.store(
          ENERGY,
          i,
          flux.load(ENERGY, i)
              .sub(shear.mul(0.5).mul(twiceBetween(before, after, weights[axis].load(face, i)))));
    }
  }

  private void addNormalPart(int axis, int face, Row behind, Row ahead, Row flux, int count) {
    if (law != null) {
      viscosityOfRow(law, axis, face, behind, ahead, count);
    }
    addNormalPartOfRow(axis, face, behind, ahead, flux, count);
  }

  private void viscosityOfRow(
      Sutherland given, int axis, int face, Row behind, Row ahead, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      viscosities.store(
          0,
          i,
          given.at(
              twiceBetween(
                      behind.load(temperature, i),
                      ahead.load(temperature, i),
                      weights[axis].load(face, i))
                  .mul(0.5)));
    }
  }

  private void addNormalPartOfRow(int axis, int face, Row behind, Row ahead, Row flux, int count) {
    int normal = VELOCITY + axis;
    AxisCoefficients weight = weights[axis];
    AxisCoefficients inverseGap = inverseGaps[axis];
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector perGap = inverseGap.load(face, i).mul(viscosities.load(0, i));
      DoubleVector before = behind.load(normal, i);
      DoubleVector after = ahead.load(normal, i);
      DoubleVector stress = after.sub(before).mul(perGap).mul(4.0 / 3);
      DoubleVector heat =
          ahead.load(temperature, i).sub(behind.load(temperature, i)).mul(perGap).mul(conduction);
      DoubleVector twiceWork = stress.mul(twiceBetween(before, after, weight.load(face, i)));
      flux.store(normal, i, flux.load(normal, i).sub(stress));
      flux.store(ENERGY, i, flux.load(ENERGY, i).sub(twiceWork.fma(splat(0.5), heat)));
    }
  }

  /** The shear stress along one tangent, and that tangent's part in the normal stress. */
  private void addTangentPartOfRow(
      int axis,
      int face,
      Row behind,
      Row ahead,
      int tangent,
      int cell,
      Row lowEdge,
      Row highEdge,
      Row flux,
      int count) {
    int normal = VELOCITY + axis;
    int along = VELOCITY + tangent;
    EdgeVelocities family = edges[axis + tangent - 1];
    int edgeNormal = family.variable(axis);
    int edgeAlong = family.variable(tangent);
    AxisCoefficients weights = this.weights[axis];
    AxisCoefficients inverseGap = inverseGaps[axis];
    AxisCoefficients inverseWidth = inverseWidths[tangent];
    double[] fluxes = flux.array();
    int alongAt = flux.at(along);
    int normalAt = flux.at(normal);
    int energyAt = flux.at(ENERGY);
    for (int i = 0; i < Lanes.bounded(count); i += Lanes.COUNT) {
      DoubleVector alongSoFar = flux.load(along, i);
      DoubleVector normalSoFar = flux.load(normal, i);
      DoubleVector energySoFar = flux.load(ENERGY, i);
      DoubleVector viscosity = viscosities.load(0, i);
      DoubleVector perWidth = inverseWidth.load(cell, i).mul(viscosity);
      DoubleVector perGap = inverseGap.load(face, i).mul(viscosity);
      DoubleVector weight = weights.load(face, i);
      DoubleVector before = behind.load(along, i);
      DoubleVector after = ahead.load(along, i);
      DoubleVector jump = after.sub(before);
      DoubleVector turning = highEdge.load(edgeNormal, i).sub(lowEdge.load(edgeNormal, i));
      DoubleVector stretching = highEdge.load(edgeAlong, i).sub(lowEdge.load(edgeAlong, i));
      DoubleVector across = twiceBetween(behind.load(normal, i), ahead.load(normal, i), weight);
      DoubleVector shear = jump.fma(perGap, turning.mul(perWidth));
      DoubleVector stress = stretching.mul(perWidth).mul(-2.0 / 3);
      DoubleVector twiceWork = shear.fma(jump.fma(weight, before.add(after)), stress.mul(across));
      alongSoFar.sub(shear).intoArray(fluxes, alongAt + i);
      normalSoFar.sub(stress).intoArray(fluxes, normalAt + i);
      twiceWork.fma(splat(-0.5), energySoFar).intoArray(fluxes, energyAt + i);
    }
  }
}
