package schwirl.decomposition.diagnostics;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import schwirl.decomposition.geometry.Body;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.cut.stencil.GasCell;
import schwirl.solver.cut.stencil.Nearby;
import schwirl.solver.grid.Point;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.SpaceTimeFunction;

/**
 * The primitive variables at a point near a body, from a weighted least-squares quadratic. That is
 * fitted to the gas within two cells which is joined to the point's own and in sight of it. Terms
 * that those places cannot fix are left out.
 */
final class PointFit implements PointStencil {
  private static final int REACH = 2;

  /** Added to the squared distance, in cell widths, whose inverse weighs each equation. */
  private static final double CORE = 0.25;

  /** A term is left out if it adds less than this share of the constant's size to those before. */
  private static final double DEPENDENT = 0.01;

  /** With a residual of this share of their spread the values are rough, and are not exceeded. */
  private static final double ROUGH = 0.1;

  /** A point within this share of a cell's width from a surface lies on it. */
  private static final double CLOSE = 1e-6;

  /** One of the orthonormal polynomials, at the weighted members and at the point. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Term(double[] atMembers, double atPoint) {}

  private final Mesh mesh;
  private final Gas gas;
  private final Point point;
  private final List<MeshPiece> members;
  private final double[] weights;
  private final List<Term> terms = new ArrayList<>();

  /** The surface that the point lies on. */
  private final Optional<WallTriangle> surface;

  PointFit(Mesh mesh, Gas gas, Point point, MeshPiece holder) {
    this.mesh = mesh;
    this.gas = gas;
    this.point = point;
    GasCell own = holder.volume(mesh);
    List<Nearby> around = inSight(Nearby.within(own, REACH));
    members = around.stream().map(near -> MeshPiece.of(near.cell().place())).toList();
    Point start = own.centroid().minus(point);
    List<Point> offsets =
        around.stream().map(near -> own.inWidths(start.plus(near.offset()))).toList();
    weights = offsets.stream().mapToDouble(offset -> 1 / (CORE + offset.dot(offset))).toArray();
    addTerm(_ -> 1, 1);
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      int along = axis;
      addTerm(n -> offsets.get(n).along(along), 0);
    }
    for (int pair = 0; pair < 9; pair++) {
      int first = pair / 3;
      int second = pair % 3;
      if (first <= second && second < mesh.dimension()) {
        addTerm(n -> offsets.get(n).along(first) * offsets.get(n).along(second), 0);
      }
    }
    // A whole cell, too, may touch a surface, at a corner.
    List<WallTriangle> walls =
        members.stream().distinct().flatMap(member -> member.walls(mesh).stream()).toList();
    surface = WallTriangle.nearest(walls, point).filter(wall -> touches(wall, holder.width(mesh)));
  }

  private boolean touches(WallTriangle wall, double width) {
    Body body = mesh.geometry().solids().get(wall.solid()).body();
    double distance = wall.distance(point);
    return distance < CLOSE * width
        || (distance < MeshPiece.SAG * width
            && (wall.height(point) < 0
                || (body != null
                    && body.contains(point.minus(wall.normal().times(CLOSE * width))))));
  }

  /** Open faces also lead around the edge of a thin body, to gas that must not count. */
  private List<Nearby> inSight(List<Nearby> joined) {
    List<Nearby> visible = new ArrayList<>(joined.subList(1, joined.size()));
    for (Nearby owner : joined) {
      // Beyond a periodic side, the holder appears at another place.
      Point eye = owner.cell().centroid().minus(owner.offset());
      for (WallTriangle wall : MeshPiece.of(owner.cell().place()).walls(mesh)) {
        visible.removeIf(member -> wall.crossing(eye, eye.plus(member.offset())) > 0);
      }
    }
    visible.addFirst(joined.getFirst());
    return visible;
  }

  /** One step of the modified Gram-Schmidt process. */
  private void addTerm(IntToDoubleFunction monomial, double atPoint) {
    double[] column = weighted(monomial);
    double rest = atPoint - removeTerms(column);
    double size = Math.sqrt(dot(column, column));
    if (size > DEPENDENT * Math.sqrt(dot(weights, weights))) {
      terms.add(new Term(Arrays.stream(column).map(value -> value / size).toArray(), rest / size));
    }
  }

  private double[] weighted(IntToDoubleFunction values) {
    return IntStream.range(0, weights.length)
        .mapToDouble(n -> weights[n] * values.applyAsDouble(n))
        .toArray();
  }

  /** Leaves the residual of some weighted values, and returns their fit at the point. */
  private double removeTerms(double[] column) {
    double fit = 0;
    for (Term term : terms) {
      double share = dot(term.atMembers, column);
      Arrays.setAll(column, n -> column[n] - share * term.atMembers[n]);
      fit += share * term.atPoint;
    }
    return fit;
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int n = 0; n < one.length; n++) {
      sum += one[n] * other[n];
    }
    return sum;
  }

  @Override
  public List<MeshPiece> pieces() {
    return members;
  }

  @Override
  public double[] state(Function<MeshPiece, double[]> states, double time) {
    List<double[]> around = pieces().stream().map(states).toList();
    double[] state = new double[gas.layout().count()];
    Arrays.setAll(
        state, v -> fit(around.stream().mapToDouble(each -> each[v]).toArray(), v < VELOCITY));
    surface.ifPresent(wall -> applyWall(state, wall, time));
    return state;
  }

  @Override
  public double value(ToDoubleFunction<MeshPiece> values) {
    return fit(members.stream().mapToDouble(values).toArray(), false);
  }

  private double fit(double[] values, boolean positive) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    double spread = range.getMax() - range.getMin();
    if (!(spread > 0)) {
      return values[0];
    }
    double[] residual = weighted(n -> values[n]);
    double fit = removeTerms(residual);
    double roughness = Math.sqrt(dot(residual, residual) / dot(weights, weights)) / spread;
    double margin = spread * Math.max(0, 1 - roughness / ROUGH);
    double least =
        Math.max(
            range.getMin() - margin,
            positive ? PointInterpolation.LEAST * range.getMin() : -Double.MAX_VALUE);
    return Math.min(Math.max(fit, least), range.getMax() + margin);
  }

  /** A facet's normal is too rough to take the fitted velocity's normal part away. */
  private void applyWall(double[] state, WallTriangle on, double time) {
    if (!(mesh.geometry().solids().get(on.solid()).surface() instanceof BoundaryCondition.Wall wall
        && gas.viscous())) {
      return;
    }
    int dimension = mesh.dimension();
    Point given =
        Point.of(axis -> axis < dimension ? wall.velocity().get(axis).at(point, time) : 0);
    Point slip = Point.of(axis -> axis < dimension ? state[VELOCITY + axis] : 0).minus(given);
    Point velocity = wall.atRest() ? given : given.plus(on.normal().times(slip.dot(on.normal())));
    for (int axis = 0; axis < dimension; axis++) {
      state[VELOCITY + axis] = velocity.along(axis);
    }
    SpaceTimeFunction held = wall.temperature();
    if (held != null) {
      state[DENSITY] = state[PRESSURE] / (gas.gasConstant() * held.at(point, time));
    }
  }
}
