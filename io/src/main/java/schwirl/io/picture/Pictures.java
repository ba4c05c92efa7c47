package schwirl.io.picture;

import java.awt.AWTError;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import schwirl.decomposition.Domain;
import schwirl.decomposition.measure.Exact;
import schwirl.decomposition.mesh.Bounds;
import schwirl.decomposition.text.Words;
import schwirl.io.Disk;
import schwirl.io.RunFolder;
import schwirl.io.casefile.Case;
import schwirl.io.fields.Quantity;
import schwirl.io.report.History;
import schwirl.solver.grid.Point;

/** Chooses and writes the pictures of a run. One that cannot be drawn never fails the run. */
public final class Pictures {
  private static final int WIDTH = 1000;
  private static final int HEIGHT = 700;
  private static final int NARROWEST = 160;
  private static final int PROFILE_POINTS = 2000;

  private final RunFolder folder;
  private final Case setup;
  private final Domain domain;
  private final Consumer<String> notices;
  private boolean warned;

  public Pictures(RunFolder folder, Case setup, Domain domain, Consumer<String> notices) {
    this.folder = folder;
    this.setup = setup;
    this.domain = domain;
    this.notices = notices;
  }

  /** Draws the current state, whose ghosts are set. Collective. */
  public void ofFlow(double time) {
    Bounds whole = setup.mesh().geometry().bounds();
    String moment = setup.time().steady() ? "step " + (long) time : "t = " + Words.number(time);
    if (setup.dimension() == 1) {
      profiles(whole, time, titled(moment));
      return;
    }
    List<Bounds> solids =
        setup.solids().stream().map(solid -> solid.bounds().intersection(whole)).toList();
    // The middle of a periodic axis is often a plane of symmetry, where little shows.
    double z =
        solids.isEmpty()
            ? whole.from(2)
                + (setup.mesh().geometry().periodicAxes().contains(2) ? 0.125 : 0.5)
                    * whole.length(2)
            : solids.getFirst().middle(2);
    String title = titled(setup.dimension() == 3 ? moment + ", z = " + Words.number(z) : moment);
    List<Bounds> plates =
        solids.stream()
            .filter(
                solid ->
                    solid.length(0) * solid.length(1) == 0
                        && solid.from(2) <= z
                        && z <= solid.to(2))
            .toList();
    for (Quantity quantity :
        List.of(Quantity.VORTICITY, Quantity.PRESSURE, Quantity.DENSITY, Quantity.MACH)) {
      field(quantity, "", slice(whole, z), title, plates);
    }
    setup
        .output()
        .extraFields()
        .forEach(quantity -> field(quantity, "", slice(whole, z), title, plates));
    solids.stream()
        .reduce(Bounds::hull)
        .flatMap(bodies -> around(bodies, whole))
        .ifPresent(near -> field(Quantity.VORTICITY, "-near", slice(near, z), title, plates));
  }

  private String titled(String detail) {
    return setup.title().isBlank()
        ? detail
        : setup.title().strip().lines().findFirst().orElse("") + ": " + detail;
  }

  private static Bounds slice(Bounds view, double z) {
    return new Bounds(
        new Point(view.from(0), view.from(1), z), new Point(view.to(0), view.to(1), z));
  }

  /** The bodies and their near wake, if that is much less than the whole. */
  private static Optional<Bounds> around(Bounds bodies, Bounds whole) {
    double size = Math.max(bodies.length(0), bodies.length(1));
    Bounds near =
        new Bounds(
                new Point(bodies.from(0) - 2 * size, bodies.from(1) - 3 * size, 0),
                new Point(bodies.to(0) + 17 * size, bodies.to(1) + 3 * size, 0))
            .intersection(whole);
    return Optional.of(near)
        .filter(
            _ ->
                size > 0
                    && near.length(0) * near.length(1) < 0.5 * whole.length(0) * whole.length(1));
  }

  private void field(
      Quantity quantity, String suffix, Bounds view, String title, List<Bounds> plates) {
    double scale = Math.min(WIDTH / view.length(0), HEIGHT / view.length(1));
    IntUnaryOperator pixels =
        axis -> (int) Math.max(NARROWEST, Math.round(scale * view.length(axis)));
    Raster raster = Raster.of(domain, quantity, view, pixels.applyAsInt(0), pixels.applyAsInt(1));
    Supplier<Palette> palette =
        () ->
            quantity == Quantity.SCHLIEREN
                ? Palette.GREYS
                : Palette.fitting(
                    raster,
                    Set.of(Quantity.VORTICITY, Quantity.ACOUSTIC_PRESSURE, Quantity.STREAM_FUNCTION)
                        .contains(quantity));
    String name = quantity.key() + suffix;
    String label = quantity == Quantity.MACH ? "Mach number" : quantity.key().replace('_', ' ');
    if (!save(name, () -> new Charts().field(title, label, raster, palette.get(), plates))) {
      save(name, () -> palette.get().paint(raster));
    }
  }

  private void profiles(Bounds whole, double time, String title) {
    double[] x =
        IntStream.range(0, PROFILE_POINTS)
            .mapToDouble(n -> Raster.centre(whole, 0, n, PROFILE_POINTS))
            .toArray();
    List<Plot.Panel> panels = new ArrayList<>();
    for (Quantity quantity : List.of(Quantity.DENSITY, Quantity.VELOCITY, Quantity.PRESSURE)) {
      List<Plot.Curve> curves = new ArrayList<>();
      curves.add(
          new Plot.Curve(
              "computed", x, Raster.of(domain, quantity, whole, PROFILE_POINTS, 1).values()));
      for (Exact exact : setup.exact()) {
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
      panels.add(new Plot.Panel(quantity.key(), curves));
    }
    save("profiles", () -> new Charts().curves(title, "x", panels));
  }

  /** Draws the force coefficients, on the root, without the jolt of an impulsive start. */
  public void ofForces(List<History.Forces> forces) {
    if (forces.isEmpty() || forces.getFirst().time().length < 2) {
      return;
    }
    UnaryOperator<double[]> late =
        values -> Arrays.copyOfRange(values, values.length / 20, values.length);
    BiFunction<String, Function<History.Forces, double[]>, Plot.Panel> panel =
        (label, part) ->
            new Plot.Panel(
                label,
                forces.stream()
                    .map(
                        body ->
                            new Plot.Curve(
                                body.solid(),
                                late.apply(body.time()),
                                late.apply(part.apply(body))))
                    .toList());
    save(
        "forces",
        () ->
            new Charts()
                .curves(
                    titled("forces"),
                    setup.time().steady() ? "step" : "t",
                    List.of(
                        panel.apply("drag coefficient", History.Forces::drag),
                        panel.apply("lift coefficient", History.Forces::lift))));
  }

  /** Draws the fall of a steady run's residual, on the root. */
  public void ofResidual(double[] steps, double[] residuals) {
    double[] orders =
        Arrays.stream(residuals).map(fall -> fall > 0 ? Math.log10(fall) : Double.NaN).toArray();
    Plot.Panel panel =
        new Plot.Panel(
            "log10 of residual / first", List.of(new Plot.Curve("residual", steps, orders)));
    save("residual", () -> new Charts().curves(titled("residual"), "step", List.of(panel)));
  }

  private boolean save(String name, Supplier<BufferedImage> drawing) {
    if (!domain.ranks().isRoot()) {
      return true;
    }
    try {
      byte[] png = png(drawing.get());
      Files.createDirectories(folder.pictures());
      Disk.replace(folder.pictures().resolve(name + ".png"), png);
      return true;
    } catch (IOException e) {
      warn(e.getMessage(), e);
    } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
      warn(
          "Pictures lack their axes, or are missing: %s. They need fontconfig and a font."
              .formatted(Disk.reason(e)),
          e);
    }
    return false;
  }

  static byte[] png(BufferedImage image) throws IOException {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.setUseCache(false);
    ImageIO.write(image, "png", png);
    return png.toByteArray();
  }

  private void warn(@Nullable String message, Throwable cause) {
    if (!warned) {
      notices.accept(String.valueOf(message));
      LoggerFactory.getLogger(Pictures.class).debug("A picture failed", cause);
      warned = true;
    }
  }
}
