package schwirl.solver.operator;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import schwirl.solver.flux.Flux;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.simd.Row;

/**
 * One pass over a box of cells that computes each face's flux once, and hands a row its fluxes
 * while they are still in cache.
 */
public final class Sweep {
  /** Takes each row of cells in turn, and reads its fluxes from the sweep. */
  @FunctionalInterface
  public interface Sink {
    void accept(Sweep sweep, int j, int k);
  }

  /** Takes the flux, per unit area and towards higher indices, through one face of a cell. */
  @FunctionalInterface
  public interface FaceVisitor {
    void visit(int i, int j, int k, double[] flux);
  }

  private final FaceFluxes faces;
  private final int dimension;
  private final int variables;
  private final int length;
  private final Row low;
  private final Row[] below = new Row[3];
  private final Row[] above = new Row[3];

  /**
   * For y and z, what a row leaves to the next one along that axis: the states at its high faces,
   * and the flux through them. There is one of each for y, and one for each j for z.
   */
  private final Row[][] tops = new Row[3][];

  private final Row[][] topFluxes = new Row[3][];
  private Row high;

  public Sweep(Grid grid, VariableLayout layout, FaceFluxes faces) {
    this.faces = faces;
    dimension = grid.dimension();
    variables = layout.count();
    length = grid.owned().size(0);
    low = stateRow();
    high = stateRow();
    below[0] = fluxRow();
    above[0] = below[0].shifted(1);
    for (int axis = 1; axis < 3; axis++) {
      int kept = axis >= dimension ? 0 : axis == 1 ? 1 : grid.owned().size(1);
      tops[axis] = Stream.generate(this::stateRow).limit(kept).toArray(Row[]::new);
      topFluxes[axis] = Stream.generate(this::fluxRow).limit(kept).toArray(Row[]::new);
      below[axis] = fluxRow();
      above[axis] = below[axis];
    }
  }

  private Row stateRow() {
    return new Row(variables, length);
  }

  private Row fluxRow() {
    return new Row(variables + Flux.SPARES, length);
  }

  /** The flux through the current row's low faces; zero along an axis that the case lacks. */
  public Row below(int axis) {
    return below[axis];
  }

  public Row above(int axis) {
    return above[axis];
  }

  public void run(double[] state, Box box, double time, double @Nullable [] flags, Sink sink) {
    faces.begin(state, box, time, flags);
    int count = box.size(0);
    for (int k = box.z0(); k < box.z1(); k++) {
      for (int j = box.y0(); j < box.y1(); j++) {
        faces.prepareRows(j, k);
        if (dimension > 2) {
          acrossRows(2, j, k, k == box.z0(), count);
        }
        if (dimension > 1) {
          acrossRows(1, j, k, j == box.y0(), count);
        }
        faces.reconstruct(0, j, k, -1, low, high, count + 2);
        faces.compute(0, j, k, high, low.shifted(1), below[0], count + 1);
        sink.accept(this, j, k);
      }
    }
  }

  /** Visits a state's flux through the faces on one side of a box of owned cells. */
  public void visitFaces(double[] state, Side side, Box box, double time, FaceVisitor visitor) {
    Box layer = box.layers(side, 1);
    double[] flux = new double[variables];
    run(
        state,
        layer,
        time,
        null,
        (_, j, k) -> {
          Row row = side.sign() < 0 ? below(side.axis()) : above(side.axis());
          for (int i = 0; i < layer.size(0); i++) {
            for (int v = 0; v < flux.length; v++) {
              flux[v] = row.get(v, i);
            }
            visitor.visit(layer.x0() + i, j, k, flux);
          }
        });
  }

  private void acrossRows(int axis, int j, int k, boolean first, int count) {
    int kept = axis == 1 ? 0 : j;
    if (first) {
      faces.reconstruct(axis, j, k, -1, low, tops[axis][kept], count);
      crossFace(axis, j, k, kept, topFluxes[axis][kept], count);
    }
    Row spare = below[axis];
    below[axis] = topFluxes[axis][kept];
    crossFace(axis, axis == 1 ? j + 1 : j, axis == 2 ? k + 1 : k, kept, spare, count);
    above[axis] = spare;
    topFluxes[axis][kept] = spare;
  }

  /** Computes the flux into row {@code (j, k)}, whose high face states then become the top. */
  private void crossFace(int axis, int j, int k, int kept, Row flux, int count) {
    Row top = tops[axis][kept];
    faces.reconstruct(axis, j, k, 0, low, high, count);
    faces.compute(axis, j, k, top, low, flux, count);
    tops[axis][kept] = high;
    high = top;
  }
}
