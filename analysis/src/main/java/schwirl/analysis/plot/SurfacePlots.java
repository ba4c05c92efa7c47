package schwirl.analysis.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import schwirl.analysis.figure.FieldChoice;
import schwirl.analysis.section.Section;
import schwirl.analysis.section.SurfaceSides;
import schwirl.analysis.section.WallEdge;
import schwirl.decomposition.cut.WallPiece;
import schwirl.decomposition.diagnostics.statistics.WallStatistics;
import schwirl.decomposition.diagnostics.surface.SurfaceElement;
import schwirl.decomposition.geometry.Solid;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.output.SlicePlane;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.grid.Point;

/** Plots the pressure and the friction along the surface of each solid, in the pictured plane. */
public final class SurfacePlots {
  /** The solids beyond these are left to {@code walls.csv}. */
  private static final int MOST_SOLIDS = 12;

  /** A face of a box, at any z. */
  private record Face(int solid, double x, double y, boolean facesUp) {
    static Face of(int solid, Point at, Point normal) {
      // Adding 0 turns -0 into 0.
      return new Face(solid, at.x() + 0.0, at.y() + 0.0, normal.x() + normal.y() > 0);
    }
  }

  private final Case setup;
  private final Section section;

  /** Present if the elements hold means over time. */
  private final Optional<ToDoubleFunction<SurfaceElement>> rmsPressure;

  private final IdentityHashMap<WallPiece, SurfaceElement> onWalls = new IdentityHashMap<>();
  private final Map<Face, SurfaceElement> onFaces = new HashMap<>();

  private SurfacePlots(
      Case setup,
      Section section,
      List<SurfaceElement> elements,
      Optional<ToDoubleFunction<SurfaceElement>> rmsPressure) {
    this.rmsPressure = rmsPressure;
    SlicePlane slice = section.slice();
    this.setup = setup;
    this.section = section;
    BinaryOperator<SurfaceElement> nearer =
        BinaryOperator.minBy(
            Comparator.comparingDouble(
                element -> Math.abs(element.at().along(slice.normal()) - section.z())));
    for (SurfaceElement element : elements) {
      if (element.wall() != SurfaceElement.FACE) {
        onWalls.put(setup.mesh().cuts().walls().get(element.wall()), element);
      } else if (element.normal().along(slice.normal()) == 0) {
        onFaces.merge(
            Face.of(element.solid(), slice.local(element.at()), slice.local(element.normal())),
            element,
            nearer);
      }
    }
  }

  /** One plot for each solid that the section cuts, from the elements of all solids. */
  public static List<Plot> of(Case setup, Section section, List<SurfaceElement> elements) {
    return new SurfacePlots(setup, section, elements, Optional.empty()).all();
  }

  /** The same of the means over time, with the rms of the pressure as a band about its mean. */
  public static List<Plot> ofMeans(
      Case setup, Section section, List<SurfaceElement> elements, WallStatistics walls) {
    return new SurfacePlots(
            setup,
            section,
            elements.stream().map(walls::mean).toList(),
            Optional.of(walls::rmsPressure))
        .all();
  }

  private List<Plot> all() {
    return IntStream.range(0, setup.solids().size())
        .mapToObj(this::of)
        .flatMap(Optional::stream)
        .limit(MOST_SOLIDS)
        .toList();
  }

  private Optional<Plot> of(int number) {
    Solid solid = setup.solids().get(number);
    SurfaceSides surface = SurfaceSides.of(section, number);
    double dynamic = setup.forces().dynamicPressure();
    boolean averaged = rmsPressure.isPresent();
    String mean = averaged ? "mean " : "";
    List<Plot.Curve> pressures =
        curves(surface, (_, on) -> (on.pressure() - setup.ambientPressure()) / dynamic);
    if (pressures.isEmpty()) {
      return Optional.empty();
    }
    List<Plot.Panel> panels = new ArrayList<>();
    panels.add(
        new Plot.Panel(
            averaged ? "mean pressure coefficient ± rms" : "pressure coefficient",
            averaged
                ? banded(
                    pressures,
                    curves(
                        surface, (_, on) -> rmsPressure.orElseThrow().applyAsDouble(on) / dynamic))
                : pressures,
            Plot.Fit.ALL,
            Math.abs(setup.ambientPressure()) / dynamic));
    if (setup.gas().viscous() && solid.surface() instanceof BoundaryCondition.Wall) {
      panels.add(
          new Plot.Panel(
              mean + "friction coefficient",
              curves(
                  surface,
                  (station, on) ->
                      section.slice().local(on.shear()).dot(station.rearward()) / dynamic),
              Plot.Fit.WITH_ZERO,
              1));
      if (FieldChoice.isHeated(solid.surface())) {
        panels.add(
            new Plot.Panel(
                mean + "heat flux into the gas",
                curves(surface, (_, on) -> on.heatFlux()),
                Plot.Fit.WITH_ZERO,
                0));
      }
    }
    // A plane across the stream has no front.
    String front = section.slice().normal() == 0 ? "the least y" : "the front";
    String along =
        switch (surface.measure()) {
          case X -> section.slice().name(0);
          case ANGLE -> "angle from " + front + ", in degrees";
          case ARC_LENGTH -> "distance from " + front + ", along the surface";
        };
    return Optional.of(new Plot(solid.name(), along, false, panels, surface.ends()));
  }

  private static List<Plot.Curve> banded(List<Plot.Curve> means, List<Plot.Curve> spreads) {
    return IntStream.range(0, means.size())
        .mapToObj(
            n -> {
              Plot.Curve mean = means.get(n);
              Plot.Style style =
                  mean.style() == Plot.Style.LINE ? Plot.Style.SHADED : Plot.Style.BAND;
              return new Plot.Curve(mean.name(), mean.x(), mean.y(), style, spreads.get(n).y());
            })
        .toList();
  }

  private List<Plot.Curve> curves(
      SurfaceSides surface, ToDoubleBiFunction<SurfaceSides.Station, SurfaceElement> value) {
    List<List<SurfaceSides.Station>> sides =
        surface.sides().stream()
            .map(side -> side.stream().filter(station -> element(station).isPresent()).toList())
            .filter(side -> !side.isEmpty())
            .toList();
    return IntStream.range(0, sides.size())
        .mapToObj(
            n ->
                new Plot.Curve(
                    name(n, sides.size()),
                    sides.get(n).stream().mapToDouble(SurfaceSides.Station::place).toArray(),
                    sides.get(n).stream()
                        .mapToDouble(at -> value.applyAsDouble(at, element(at).orElseThrow()))
                        .toArray(),
                    // In a symmetric flow one side lies on the other, and would hide it.
                    2 * n < sides.size() ? Plot.Style.LINE : Plot.Style.BROKEN))
        .toList();
  }

  private static String name(int side, int sides) {
    return switch (sides) {
      case 1 -> "surface";
      case 2 -> side == 0 ? "upper side" : "lower side";
      default -> "side " + (side + 1) + (side == 0 ? " from the top" : "");
    };
  }

  private Optional<SurfaceElement> element(SurfaceSides.Station station) {
    WallEdge edge = station.edge();
    Point normal = new Point(-edge.span().y(), edge.span().x(), 0);
    return Optional.ofNullable(
        edge.wall() != null
            ? onWalls.get(edge.wall())
            : onFaces.get(Face.of(edge.solid(), edge.middle(), normal)));
  }
}
