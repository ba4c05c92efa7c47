package schwirl.decomposition.mesh;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import schwirl.decomposition.mesh.GeometryException.Fault;
import schwirl.decomposition.mesh.GeometryException.Subject;
import schwirl.decomposition.text.Words;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/** Checks that blocks fit each other, and that solids fit the grid. */
final class Fit {
  /** Lines compared along a joint. The lines of two geometric series cannot part in between. */
  private static final int LINES_COMPARED = 10_000;

  private final Geometry geometry;
  private final Planes planes;
  private final List<Box> blocks;
  private final Box domain;
  private final Set<Fault> faults = new LinkedHashSet<>();

  private Fit(Geometry geometry, Planes planes) {
    this.geometry = geometry;
    this.planes = planes;
    blocks = geometry.blocks().stream().map(block -> planes.of(block.bounds())).toList();
    domain = planes.of(geometry.bounds());
  }

  static void check(Geometry geometry, Planes planes) throws GeometryException {
    Fit fit = new Fit(geometry, planes);
    for (int b = 0; b < geometry.blocks().size(); b++) {
      for (int earlier = 0; earlier < b; earlier++) {
        fit.checkBlocks(earlier, b);
      }
    }
    for (int s = 0; s < geometry.solids().size(); s++) {
      fit.checkSolid(s);
    }
    if (!fit.faults.isEmpty()) {
      throw new GeometryException(fit.faults);
    }
  }

  /** Whether two boxes of planes share a face that is normal to the axis. */
  private boolean touch(Box a, Box b, int axis) {
    boolean wraps =
        geometry.periodicAxes().contains(axis)
            && ((a.low(axis) == domain.low(axis) && b.high(axis) == domain.high(axis))
                || (b.low(axis) == domain.low(axis) && a.high(axis) == domain.high(axis)));
    Box shared = a.intersection(b);
    return (shared.size(axis) == 0 || wraps) && !shared.with(axis, 0, 1).isEmpty();
  }

  private void checkBlocks(int earlier, int later) {
    Block first = geometry.blocks().get(earlier);
    Block second = geometry.blocks().get(later);
    Box shared = blocks.get(earlier).intersection(blocks.get(later));
    if (!shared.isEmpty()) {
      faults.add(
          new Fault(
              Subject.BLOCK,
              later,
              -1,
              "block \"%s\" lies over block \"%s\". Blocks may touch but not overlap: refine with grading."
                  .formatted(second.name(), first.name())));
      return;
    }
    for (int normal = 0; normal < geometry.dimension(); normal++) {
      for (int axis = 0; axis < geometry.dimension(); axis++) {
        if (axis != normal
            && touch(blocks.get(earlier), blocks.get(later), normal)
            && !linesMeet(first.along(axis), second.along(axis), axis, shared)) {
          faults.add(
              new Fault(
                  Subject.BLOCK,
                  later,
                  axis,
                  "the grid lines of blocks \"%s\" and \"%s\" do not meet along %s where they touch. Give both the same cells there."
                      .formatted(first.name(), second.name(), Side.axisName(axis))));
        }
      }
    }
  }

  private boolean linesMeet(Ruler a, Ruler b, int axis, Box shared) {
    double tolerance = planes.tolerance(axis);
    double from = planes.position(axis, shared.low(axis));
    double to = planes.position(axis, shared.high(axis));
    int firstA = a.lineAt(from, tolerance);
    int firstB = b.lineAt(from, tolerance);
    int cells = a.lineAt(to, tolerance) - firstA;
    if (firstA < 0 || firstB < 0 || cells <= 0 || b.lineAt(to, tolerance) != firstB + cells) {
      return false;
    }
    for (int line = 0; line < cells; line += 1 + cells / LINES_COMPARED) {
      if (Math.abs(a.face(firstA + line) - b.face(firstB + line)) > tolerance) {
        return false;
      }
    }
    return true;
  }

  private void checkSolid(int index) {
    Solid solid = geometry.solids().get(index);
    Box box = planes.of(solid.bounds());
    boolean touches = false;
    for (int b = 0; b < blocks.size(); b++) {
      Box block = blocks.get(b);
      if (!box.intersection(block).isEmpty()
          || IntStream.range(0, geometry.dimension()).anyMatch(axis -> touch(box, block, axis))) {
        touches = true;
        for (int axis = 0; axis < geometry.dimension(); axis++) {
          checkEdge(index, geometry.blocks().get(b), axis, solid.bounds().from(axis));
          checkEdge(index, geometry.blocks().get(b), axis, solid.bounds().to(axis));
        }
      }
    }
    if (!touches) {
      faults.add(
          new Fault(
              Subject.SOLID,
              index,
              -1,
              "solid \"%s\" covers no cell or face of any block. Move it into the mesh, and let at most one of its ranges have zero length."
                  .formatted(solid.name())));
    }
  }

  private void checkEdge(int solid, Block block, int axis, double position) {
    Ruler ruler = block.along(axis);
    if (ruler.from() < position
        && position < ruler.to()
        && ruler.lineAt(position, planes.tolerance(axis)) < 0) {
      int cell = ruler.cellAt(position);
      faults.add(
          new Fault(
              Subject.SOLID,
              solid,
              axis,
              "the edge %s = %s of solid \"%s\" is not on a grid line. The nearest are %s and %s."
                  .formatted(
                      Side.axisName(axis),
                      Words.number(position, 12),
                      geometry.solids().get(solid).name(),
                      Words.number(ruler.face(cell), 12),
                      Words.number(ruler.face(cell + 1), 12))));
    }
  }
}
