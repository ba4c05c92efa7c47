package schwirl.decomposition.diagnostics;

import java.util.Collection;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.grid.Point;
import schwirl.solver.physics.Gas;

/** Gives the primitive variables at one point from those of the gas around it. */
interface PointStencil {
  /** What it reads, which does not depend on the states. */
  Collection<MeshPiece> pieces();

  /** Takes each piece's state in a new array. */
  double[] state(Function<MeshPiece, double[]> states, double time);

  /** Any other number that each piece has. No wall fixes it, and it may have either sign. */
  double value(ToDoubleFunction<MeshPiece> values);

  /** Whether the state is a sum of those of its pieces, with weights that do not depend on them. */
  default boolean linear() {
    return false;
  }

  /** The point must lie in the gas, or on a surface. */
  static PointStencil at(Mesh mesh, CellNeighbours neighbours, Gas gas, Point point) {
    MeshPiece holder = MeshPiece.near(mesh, point).orElseThrow();
    if (MeshPiece.isWhole(mesh, holder.cell())) {
      PointStencil plain = new PointInterpolation(mesh, neighbours, gas, point);
      if (plain.pieces().stream().allMatch(read -> MeshPiece.isWhole(mesh, read.cell()))) {
        return plain;
      }
    }
    return new PointFit(mesh, gas, point, holder);
  }
}
