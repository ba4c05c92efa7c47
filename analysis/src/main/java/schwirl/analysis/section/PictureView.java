package schwirl.analysis.section;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.geometry.Solid;
import schwirl.io.casefile.Case;
import schwirl.solver.grid.Point;

/**
 * A rectangle of a section that a picture shows.
 *
 * @param key its name on a page and in the name of a file
 */
public record PictureView(Scope scope, String key, Bounds bounds) {
  /** The solids beyond these get no view of their own. */
  private static final int MOST_BODIES = 8;

  private static final int LONGEST_NAME = 40;

  /** Cells within this factor of the finest along a wall count as its finely resolved part. */
  private static final double FINE = 8;

  /** A wall is framed on that part if the part is less than this share of it. */
  private static final double SMALL_PART = 0.05;

  /** How much a view holds. */
  public enum Scope {
    /** The mesh. */
    WHOLE,
    /** The solids and their near wake. */
    NEAR,
    /** The solids, with the bubble behind them in a steady viscous flow. */
    CLOSE,
    /** The same of one solid among several. */
    BODY
  }

  private PictureView(Scope scope, Bounds bounds) {
    this(scope, scope.name().toLowerCase(Locale.ROOT), bounds);
  }

  /**
   * The whole mesh, then each closer view that shows much less than the one before it, and then
   * each of several solids.
   */
  public static List<PictureView> of(Case setup, Section section) {
    Bounds whole = section.whole();
    List<PictureView> views = new ArrayList<>(List.of(new PictureView(Scope.WHOLE, whole)));
    Optional<Bounds> solids = solidsIn(section);
    if (solids.isEmpty()) {
      return views;
    }
    List<PictureView> closer = new ArrayList<>();
    if (holdsWake(section)) {
      closer.add(new PictureView(Scope.NEAR, wake(solids.get()).intersection(whole)));
    }
    closer.add(new PictureView(Scope.CLOSE, close(setup, section, solids.get())));
    for (PictureView view : closer) {
      if (view.showsLessThan(views.getLast())) {
        views.add(view);
      }
    }
    List<String> keys = solidKeys(setup);
    PictureView closest = views.getLast();
    List<SolidExtents.Extent> bodies = framed(section);
    for (int n = 0; bodies.size() > 1 && n < Math.min(bodies.size(), MOST_BODIES); n++) {
      SolidExtents.Extent body = bodies.get(n);
      PictureView view =
          new PictureView(
              Scope.BODY, "close-" + keys.get(body.solid()), close(setup, section, body.bounds()));
      if (view.showsLessThan(closest)) {
        views.add(view);
      }
    }
    return views;
  }

  /**
   * The solids' names, safe in the name of a file and distinct even where letter case does not
   * count.
   */
  public static List<String> solidKeys(Case setup) {
    List<String> keys = new ArrayList<>();
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (Solid solid : setup.solids()) {
      String plain = solid.name().replaceAll("[^A-Za-z0-9_-]", "_");
      String stem = plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
      String key = stem;
      for (int n = 2; !taken.add(key); n++) {
        key = stem + "-" + n;
      }
      keys.add(key);
    }
    return keys;
  }

  /**
   * The solids and the gas behind them, or the whole mesh if it has none. The margins are in the
   * heights of the largest solid, since its wake is as wide however far apart the solids are.
   */
  public static Bounds nearWake(Section section, double behind, double beside) {
    Bounds whole = section.whole();
    Optional<Bounds> all = solidsIn(section);
    if (all.isEmpty()) {
      return whole;
    }
    double size =
        framed(section).stream()
            .mapToDouble(body -> height(body.bounds(), whole))
            .max()
            .orElseThrow();
    Point before = new Point(holdsWake(section) ? 1 : beside, beside, 0).times(size);
    Point after = new Point(holdsWake(section) ? behind : beside, beside, 0).times(size);
    Bounds view =
        new Bounds(all.get().low().minus(before), all.get().high().plus(after)).intersection(whole);
    return view.length(0) > 0 && view.length(1) > 0 ? view : whole;
  }

  /** A wake runs along x, and so leaves a plane across x at once. */
  private static boolean holdsWake(Section section) {
    return section.slice().normal() != 0;
  }

  /** The rectangle around the solids that the closer views are framed on. */
  public static Optional<Bounds> solidsIn(Section section) {
    return framed(section).stream().map(SolidExtents.Extent::bounds).reduce(Bounds::hull);
  }

  /** The rectangles of those that the plane meets; if it meets none, of those beside it. */
  private static List<SolidExtents.Extent> framed(Section section) {
    List<SolidExtents.Extent> all = SolidExtents.framed(section.mesh());
    int normal = section.slice().normal();
    List<SolidExtents.Extent> met =
        all.stream()
            .filter(
                solid ->
                    solid.bounds().from(normal) <= section.z()
                        && section.z() <= solid.bounds().to(normal))
            .toList();
    return (met.isEmpty() ? all : met)
        .stream()
            .map(
                solid ->
                    new SolidExtents.Extent(solid.solid(), section.under(focus(section, solid))))
            .toList();
  }

  /**
   * A solid that runs out of the domain downstream has no size of its own. The mesh then tells what
   * matters, as it does at the nose of a parabola.
   */
  private static Bounds focus(Section section, SolidExtents.Extent solid) {
    Bounds all = section.slice().local(solid.bounds());
    if (hasRear(section, solid)) {
      return all;
    }
    List<WallEdge> edges =
        section.edges().stream().filter(edge -> edge.solid() == solid.solid()).toList();
    double finest = edges.stream().mapToDouble(WallEdge::cellSize).min().orElse(0);
    return edges.stream()
        .filter(edge -> edge.cellSize() < FINE * finest)
        .map(WallEdge::bounds)
        .reduce(Bounds::hull)
        .filter(
            part -> part.length(0) + part.length(1) < SMALL_PART * (all.length(0) + all.length(1)))
        .orElse(all);
  }

  private static boolean hasRear(Section section, SolidExtents.Extent solid) {
    Bounds whole = section.mesh().geometry().bounds();
    return solid.bounds().to(0) < whole.to(0) - 1e-9 * whole.length(0);
  }

  /** A wake is as wide as its body is high, unless that is slender. */
  private static Bounds wake(Bounds solids) {
    double size = Math.max(solids.length(1), 0.25 * solids.length(0));
    return new Bounds(
        solids.low().minus(new Point(2 * size, 3 * size, 0)),
        solids.high().plus(new Point(17 * size, 3 * size, 0)));
  }

  /** Solids at an edge of the domain are half of a body. */
  private static int halves(Bounds solids, Bounds whole) {
    double gap = Math.min(solids.from(1) - whole.from(1), whole.to(1) - solids.to(1));
    return gap < 0.01 * solids.length(1) ? 2 : 1;
  }

  private static double height(Bounds solid, Bounds whole) {
    return Math.max(halves(solid, whole) * solid.length(1), 0.25 * solid.length(0));
  }

  /**
   * With room for the gas that recirculates, which is 2.3 diameters long behind a cylinder at Re
   * 40.
   */
  private static Bounds close(Case setup, Section section, Bounds solids) {
    Bounds whole = section.whole();
    boolean bubble =
        setup.time().steady()
            && setup.gas().viscous()
            && holdsWake(section)
            && SolidExtents.framed(section.mesh()).stream()
                .anyMatch(solid -> hasRear(section, solid));
    return around(solids, bubble ? 3 * halves(solids, whole) * solids.length(1) : 0)
        .intersection(whole);
  }

  private static Bounds around(Bounds solids, double behind) {
    double room = 0.4 * (solids.length(0) + solids.length(1));
    double width = solids.length(0) + 2.5 * room;
    double above = Math.max(room, (0.7 * width - solids.length(1)) / 2);
    return new Bounds(
        solids.low().minus(new Point(room, above, 0)),
        solids.high().plus(new Point(Math.max(1.5 * room, behind), above, 0)));
  }

  private boolean showsLessThan(PictureView other) {
    return area() > 0 && area() < 0.5 * other.area();
  }

  private double area() {
    return bounds.length(0) * bounds.length(1);
  }
}
