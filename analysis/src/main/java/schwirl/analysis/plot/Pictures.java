package schwirl.analysis.plot;

import static java.util.Objects.requireNonNull;

import java.awt.AWTError;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.slf4j.LoggerFactory;
import schwirl.analysis.section.PictureView;
import schwirl.analysis.section.PixelGrid;
import schwirl.analysis.section.Raster;
import schwirl.analysis.section.Section;
import schwirl.decomposition.diagnostics.ExactSolution;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.decomposition.diagnostics.surface.SurfaceElement;
import schwirl.decomposition.diagnostics.surface.SurfaceElements;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.Case;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;
import schwirl.io.results.History;

/**
 * Chooses and writes the pictures of a run. One that cannot be drawn, for want of a font, only
 * gives a notice. One that cannot be written is a failure, like that of any other file.
 */
public final class Pictures {
  private static final int WIDTH = 1000;
  private static final int HEIGHT = 700;

  private static final List<Quantity> FIELDS =
      List.of(Quantity.VORTICITY, Quantity.PRESSURE, Quantity.DENSITY, Quantity.MACH);
  private static final Set<Quantity> SIGNED =
      Set.of(Quantity.VORTICITY, Quantity.ACOUSTIC_PRESSURE, Quantity.STREAM_FUNCTION);

  private static final int PROFILE_POINTS = 2000;
  private static final List<Quantity> PROFILES =
      List.of(Quantity.DENSITY, Quantity.VELOCITY, Quantity.PRESSURE);

  /** A picture that has yet to be sampled. */
  @FunctionalInterface
  public interface Subject {
    /** Collective. */
    Drawing sample(FlowView flow);
  }

  /** A picture that has been sampled, and needs no more of the flow. */
  @FunctionalInterface
  public interface Drawing {
    /** Draws and writes it. On the root. */
    void save() throws IOException;
  }

  private final RunFolder folder;
  private final Case setup;
  private final Consumer<String> notices;
  private boolean warned;

  public Pictures(RunFolder folder, Case setup, Consumer<String> notices) {
    this.folder = folder;
    this.setup = setup;
    this.notices = notices;
  }

  /** The pictures of a state: profiles in 1D, and otherwise one for each field and view. */
  public List<Subject> ofFlow() {
    Section section = Section.of(setup.mesh());
    List<PictureView> views = PictureView.of(setup, section);
    if (setup.dimension() == 1) {
      PixelGrid line = new PixelGrid(section, views.getFirst().bounds(), PROFILE_POINTS, 1);
      return List.of(flow -> profiles(flow, line));
    }
    List<Quantity> fields =
        Stream.concat(FIELDS.stream(), setup.output().extraFields().stream()).toList();
    List<Subject> subjects = new ArrayList<>();
    for (PictureView view : views) {
      PixelGrid grid = PixelGrid.fitting(section, view.bounds(), WIDTH, HEIGHT);
      String suffix = view.scope() == PictureView.Scope.WHOLE ? "" : "-" + view.scope().key();
      for (Quantity quantity :
          view.scope() == PictureView.Scope.NEAR ? List.of(Quantity.VORTICITY) : fields) {
        subjects.add(flow -> field(flow, quantity, quantity.key() + suffix, grid));
      }
    }
    if (!setup.solids().isEmpty()) {
      subjects.add(flow -> surfaces(flow, section));
    }
    return subjects;
  }

  private Drawing surfaces(FlowView flow, Section section) {
    String when = when(flow, section);
    List<SurfaceElement> elements = SurfaceElements.ofSolids(flow);
    return () -> {
      List<Plot> plots =
          SurfacePlots.of(setup, section, elements).stream()
              .map(plot -> plot.titled(titled("surface of " + plot.title() + ", " + when)))
              .toList();
      if (!plots.isEmpty()) {
        save("surface", () -> Plot.draw(plots));
      }
    };
  }

  /** The moment of a state, and the plane of a 3D one. */
  private String when(FlowView flow, Section section) {
    return moment(setup, flow.time()) + (setup.dimension() == 3 ? ", " + section.plane() : "");
  }

  static String moment(Case setup, double time) {
    return setup.time().steady() ? "step " + (long) time : "t = " + MessageFormats.number(time);
  }

  /** The name of what a picture of a quantity shows. */
  static String label(Quantity quantity, int dimension) {
    return quantity == Quantity.MACH
        ? "Mach number"
        : quantity == Quantity.VORTICITY && dimension == 3
            ? "vorticity, z component"
            : quantity.key().replace('_', ' ');
  }

  private String titled(String detail) {
    return setup.title().isBlank()
        ? detail
        : setup.title().strip().lines().findFirst().orElse("") + ": " + detail;
  }

  private Drawing field(FlowView flow, Quantity quantity, String name, PixelGrid grid) {
    String title = titled(when(flow, grid.section()));
    String label = label(quantity, setup.dimension());
    PixelGrid.CellValues cells = grid.sample(flow, quantity);
    return () -> {
      Raster raster = grid.raster(cells);
      Supplier<BufferedImage> labelled =
          () -> {
            Palette colours = palette(quantity, raster);
            return new FieldCharts(1)
                .field(
                    new MapPanel(
                        title, OutlinePainter.over(colours.paint(raster), grid), grid.view()),
                    label,
                    colours);
          };
      if (!save(name, labelled)) {
        save(name, () -> OutlinePainter.over(palette(quantity, raster).paint(raster), grid));
      }
    };
  }

  private static Palette palette(Quantity quantity, Raster raster) {
    return quantity == Quantity.SCHLIEREN
        ? Palette.GREYS
        : Palette.fitting(raster.values(), SIGNED.contains(quantity));
  }

  private Drawing profiles(FlowView flow, PixelGrid line) {
    double time = flow.time();
    String title = titled(moment(setup, time));
    double[] x = line.raster(line.blank()).centres();
    List<Plot.Panel> panels = new ArrayList<>();
    Map<Quantity, double[]> computed = new EnumMap<>(Quantity.class);
    for (Quantity quantity : PROFILES) {
      computed.put(quantity, line.raster(line.sample(flow, quantity)).values());
    }
    ToDoubleFunction<Quantity> largest =
        quantity -> Arrays.stream(computed.get(quantity)).filter(Double::isFinite).max().orElse(1);
    double speed =
        Math.sqrt(
            largest.applyAsDouble(Quantity.PRESSURE) / largest.applyAsDouble(Quantity.DENSITY));
    for (Quantity quantity : PROFILES) {
      List<Plot.Curve> curves = new ArrayList<>();
      curves.add(new Plot.Curve("computed", x, requireNonNull(computed.get(quantity))));
      for (ExactSolution exact : setup.exact()) {
        if (exact.name().equals(quantity.key())) {
          curves.add(
              new Plot.Curve(
                  "exact",
                  x,
                  Arrays.stream(x)
                      .map(at -> exact.components().getFirst().at(at, 0, 0, time))
                      .toArray()));
        }
      }
      panels.add(
          new Plot.Panel(
              quantity.key(), curves, Plot.Fit.ALL, quantity == Quantity.VELOCITY ? speed : 0));
    }
    return () -> save("profiles", () -> new Charts().curves(new Plot(title, "x", false, panels)));
  }

  /** Draws the force coefficients, on the root. */
  public void drawForces(List<History.Forces> forces) throws IOException {
    if (forces.isEmpty() || forces.getFirst().time().length < 2) {
      return;
    }
    BiFunction<String, Function<History.Forces, double[]>, Plot.Panel> panel =
        (label, part) ->
            new Plot.Panel(
                label,
                forces.stream()
                    .map(body -> ThinnedCurve.of(body.solid(), body.time(), part.apply(body)))
                    .toList(),
                Plot.Fit.AFTER_START,
                1);
    List<Plot.Panel> panels =
        new ArrayList<>(
            List.of(
                panel.apply("drag coefficient", History.Forces::drag),
                panel.apply("lift coefficient", History.Forces::lift)));
    if (setup.forces().momentAbout().isPresent()) {
      List<Plot.Curve> moments = new ArrayList<>();
      for (Solid solid : setup.solids()) {
        List<double[]> rows = History.moments(folder, setup, solid, 0);
        moments.add(ThinnedCurve.of(solid.name(), rows.getFirst(), rows.getLast()));
      }
      panels.add(new Plot.Panel("moment coefficient", moments, Plot.Fit.AFTER_START, 1));
    }
    String along = setup.time().steady() ? "step" : "t";
    save("forces", () -> new Charts().curves(new Plot(titled("forces"), along, false, panels)));
  }

  /** Draws the fall of a steady run's residual, on the root. */
  public void drawResidual(History.Residuals residuals) throws IOException {
    double[] orders =
        Arrays.stream(residuals.values())
            .map(fall -> fall > 0 ? Math.log10(fall) : Double.NaN)
            .toArray();
    Plot.Panel panel =
        new Plot.Panel(
            "log10 of residual / first",
            List.of(ThinnedCurve.of("residual", residuals.steps(), orders)));
    save(
        "residual",
        () -> new Charts().curves(new Plot(titled("residual"), "step", false, List.of(panel))));
  }

  /** On the root. False if the picture cannot be drawn. */
  private boolean save(String name, Supplier<BufferedImage> drawing) throws IOException {
    byte[] png;
    try {
      png = png(drawing.get());
    } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
      warn(e);
      return false;
    }
    Disk.writing(folder.pictures(), () -> Files.createDirectories(folder.pictures()));
    Disk.replace(folder.pictures().resolve(name + ".png"), png);
    return true;
  }

  static byte[] png(BufferedImage image) {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.setUseCache(false);
    try {
      ImageIO.write(image, "png", png);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return png.toByteArray();
  }

  private void warn(Throwable cause) {
    if (!warned) {
      notices.accept(
          "Pictures lack their axes, or are missing: %s. They need fontconfig and a font."
              .formatted(Disk.reason(cause)));
      LoggerFactory.getLogger(Pictures.class).debug("A picture failed", cause);
      warned = true;
    }
  }
}
