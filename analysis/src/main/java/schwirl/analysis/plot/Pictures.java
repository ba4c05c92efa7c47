package schwirl.analysis.plot;

import java.awt.AWTError;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.slf4j.LoggerFactory;
import schwirl.analysis.figure.FieldChoice;
import schwirl.analysis.figure.FieldStyle;
import schwirl.analysis.figure.Figure;
import schwirl.analysis.figure.MeanFigures;
import schwirl.analysis.section.PictureView;
import schwirl.analysis.section.PixelGrid;
import schwirl.analysis.section.Section;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.statistics.FlowStatistics;
import schwirl.decomposition.diagnostics.statistics.WallStatistics;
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
 * Chooses and writes the pictures of a run. One that cannot be drawn, for want of a font or of
 * memory, only gives a notice. One that cannot be written is a failure, like that of any other
 * file.
 */
public final class Pictures {
  private static final int WIDTH = 1000;
  private static final int HEIGHT = 700;

  /** The pixels to a point in a figure for print. */
  private static final int PRINT_DENSITY = 3;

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

  /**
   * The pictures of a state and of its statistics: profiles in 1D, and otherwise fields and
   * surfaces.
   */
  public List<Subject> ofFlow() {
    if (setup.dimension() == 1) {
      return List.of(
          flow ->
              profiles(
                  flow, "profiles", moment(setup, flow.time()), FieldChoice.forProfiles(setup)),
          averaged(
              (flow, window) -> profiles(flow, "mean-profiles", window, ProfilePlots.STATISTICS)));
    }
    Section section = Section.of(setup);
    List<Subject> subjects = new ArrayList<>();
    for (PictureView view : PictureView.of(setup, section)) {
      PixelGrid grid = PixelGrid.fitting(section, view.bounds(), WIDTH, HEIGHT);
      String suffix = view.scope() == PictureView.Scope.WHOLE ? "" : "-" + view.key();
      for (FieldComponent field : FieldChoice.forFiles(setup, section, view)) {
        BiFunction<FlowView, String, Drawing> picture =
            (flow, when) -> field(flow, field, field.key() + suffix, grid, in(section, when));
        subjects.add(
            field.quantity().statistical()
                ? averaged(picture)
                : flow -> picture.apply(flow, moment(setup, flow.time())));
      }
    }
    MeanFigures means = new MeanFigures(section, PRINT_DENSITY);
    subjects.add(
        averaged(
            (flow, window) ->
                figures("mean-flow", in(section, window), List.of(means.streamlines(flow)))));
    subjects.add(
        averaged(
            (flow, window) ->
                figures("reynolds-stresses", in(section, window), means.stresses(flow))));
    if (!setup.solids().isEmpty()) {
      subjects.add(flow -> surfaces(flow, section));
      subjects.add(averaged((flow, window) -> meanSurfaces(flow, section, in(section, window))));
    }
    return subjects;
  }

  /** A picture that is left out unless there are statistics. It is given their window, in words. */
  private static Subject averaged(BiFunction<FlowView, String, Drawing> picture) {
    return flow -> window(flow).map(window -> picture.apply(flow, window)).orElse(() -> {});
  }

  /** The time that a flow's statistics are over, in words; empty if it has none. */
  public static Optional<String> window(FlowView flow) {
    return FlowStatistics.window(flow)
        .map(
            window ->
                "t = %s to %s"
                    .formatted(
                        MessageFormats.number(window.start(), 5),
                        MessageFormats.number(window.end(), 5)));
  }

  private Drawing surfaces(FlowView flow, Section section) {
    String when = in(section, moment(setup, flow.time()));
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

  private Drawing meanSurfaces(FlowView flow, Section section, String when) {
    List<SurfaceElement> elements = SurfaceElements.ofSolids(flow);
    WallStatistics walls = new WallStatistics(flow);
    return () -> {
      List<Plot> plots = SurfacePlots.ofMeans(setup, section, elements, walls);
      List<String> solids = setup.solids().stream().map(Solid::name).toList();
      List<String> keys = PictureView.solidKeys(setup);
      for (Plot plot : plots) {
        save(
            "mean-surface" + (plots.size() > 1 ? "-" + keys.get(solids.indexOf(plot.title())) : ""),
            () -> PrintFigure.of(plot.titled(plot.title() + ", " + when)));
      }
    };
  }

  /** A time, with the plane of a 3D flow. */
  private String in(Section section, String when) {
    return when + (setup.dimension() == 3 ? ", " + section.plane() : "");
  }

  static String moment(Case setup, double time) {
    return setup.time().steady() ? "step " + (long) time : "t = " + MessageFormats.number(time);
  }

  private String titled(String detail) {
    return setup.title().isBlank()
        ? detail
        : setup.title().strip().lines().findFirst().orElse("") + ": " + detail;
  }

  private Drawing field(
      FlowView flow, FieldComponent field, String name, PixelGrid grid, String when) {
    PixelGrid.CellValues cells = grid.sample(flow, field);
    return () ->
        save(
            name,
            1,
            () -> List.of(FieldStyle.figure(titled(when), field, grid, grid.raster(cells))));
  }

  /** Figures for print, one above another. They are lettered if there are several. */
  private Drawing figures(String name, String when, List<Supplier<Figure>> panels) {
    IntFunction<Figure> panel =
        n -> {
          Figure figure = panels.get(n).get();
          String words = figure.label() + ", with " + figure.title() + (n == 0 ? ", " + when : "");
          return figure.titled(
              panels.size() > 1
                  ? "(" + (char) ('a' + n) + ") " + words
                  : Character.toUpperCase(words.charAt(0)) + words.substring(1));
        };
    return () ->
        save(name, PRINT_DENSITY, () -> IntStream.range(0, panels.size()).mapToObj(panel).toList());
  }

  private Drawing profiles(FlowView flow, String name, String when, List<FieldComponent> fields) {
    Plot plot = ProfilePlots.of(setup, flow, fields).titled(titled(when));
    return () -> save(name, () -> new Charts().curves(plot));
  }

  /** Draws the force coefficients, on the root. */
  public void drawForces(List<History.Forces> forces) throws IOException {
    if (forces.isEmpty() || forces.getFirst().time().length < 2) {
      return;
    }
    Plot plot = HistoryPlots.forces(folder, setup, forces).titled(titled("forces"));
    save("forces", () -> new Charts().curves(plot));
  }

  /** Draws the fall of a steady run's residual, on the root. */
  public void drawResidual(History.Residuals residuals) throws IOException {
    Plot plot = HistoryPlots.residual(residuals).titled(titled("residual"));
    save("residual", () -> new Charts().curves(plot));
  }

  /** Without a font, the figures are written without their axes. */
  private void save(String name, int density, Supplier<List<Figure>> figures) throws IOException {
    Function<Figure, BufferedImage> framed =
        figure ->
            new FieldCharts(density).field(MapPanel.of(figure), figure.label(), figure.palette());
    if (!save(name, () -> Charts.stack(figures.get().stream().map(framed).toList()))) {
      save(name, () -> Charts.stack(figures.get().stream().map(Figure::image).toList()));
    }
  }

  /** On the root. False if the picture cannot be drawn. */
  private boolean save(String name, Supplier<BufferedImage> drawing) throws IOException {
    byte[] png;
    try {
      png = png(drawing.get());
    } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
      warn(e);
      return false;
    } catch (OutOfMemoryError _) {
      // A figure for print may take more than the plan of the run's memory keeps for pictures.
      notices.accept(
          "%s.png lacks its axes, or is missing, as the memory ran out. Raise the limit with SCHWIRL_JAVA_OPTS=-Xmx..., or see the report."
              .formatted(name));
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
