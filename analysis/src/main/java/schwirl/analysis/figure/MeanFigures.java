package schwirl.analysis.figure;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.analysis.section.PictureView;
import schwirl.analysis.section.PixelGrid;
import schwirl.analysis.section.Raster;
import schwirl.analysis.section.Section;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.text.MessageFormats;

/**
 * The figures of a flow's statistics that a paper on a wake has: the mean streamlines and the
 * Reynolds stresses. They are sampled by all ranks, and drawn later by any thread of the root.
 */
public final class MeanFigures {
  /** In points. */
  private static final int WIDTH = 520;

  private static final int HEIGHT = 420;

  /** In heights of a body: the bubble behind a cylinder is longest, at 3, as it starts to shed. */
  private static final double BEHIND_BUBBLE = 3.5;

  private static final double BESIDE_BUBBLE = 1;

  /** The stresses peak within a few heights of the bubble's end. */
  private static final double BEHIND_STRESSES = 8;

  private static final double BESIDE_STRESSES = 1.5;

  /** The most contours on each side of zero. */
  private static final int CONTOURS = 12;

  /** A share of the fastest mean speed, below which a velocity is rounding. */
  private static final double STILL = 1e-6;

  private static final List<Quantity> MEANS =
      List.of(Quantity.MEAN_U, Quantity.MEAN_V, Quantity.MEAN_W);
  private static final List<Quantity> NORMAL =
      List.of(Quantity.RMS_U, Quantity.RMS_V, Quantity.RMS_W);

  /** By the axis that each leaves out. */
  private static final List<Quantity> SHEAR =
      List.of(Quantity.COV_V_W, Quantity.COV_U_W, Quantity.COV_U_V);

  private final Section section;
  private final int dimension;
  private final int density;

  /** Takes a section of a 2D or 3D mesh, and the pixels to a point. */
  public MeanFigures(Section section, int density) {
    this.section = section;
    this.density = density;
    dimension = section.mesh().dimension();
  }

  private PixelGrid grid(double behind, double beside) {
    Bounds view = PictureView.nearWake(section, behind, beside);
    return PixelGrid.fitting(section, view, WIDTH, HEIGHT).finer(density);
  }

  private static Supplier<Raster> sample(FlowView flow, PixelGrid grid, Quantity quantity) {
    PixelGrid.CellValues cells = grid.sample(flow, FieldComponent.of(quantity));
    return () -> grid.raster(cells);
  }

  /** The mean streamlines, over {@code mean_u}. Collective. */
  public Supplier<Figure> streamlines(FlowView flow) {
    PixelGrid grid = grid(BEHIND_BUBBLE, BESIDE_BUBBLE);
    Supplier<Raster> along = sample(flow, grid, Quantity.MEAN_U);
    Supplier<List<Line>> lines;
    if (dimension == 2) {
      Supplier<Raster> stream = sample(flow, grid, Quantity.MEAN_STREAM_FUNCTION);
      lines = () -> StreamContours.of(stream.get().coarser(density), section);
    } else {
      List<Supplier<Raster>> velocity =
          MEANS.stream().map(part -> sample(flow, grid, part)).toList();
      lines = () -> traced(velocity.stream().map(part -> part.get().coarser(density)).toList());
    }
    return () -> {
      Raster raster = along.get();
      return figure(
          dimension == 2 ? "streamlines" : "lines of flow",
          Quantity.MEAN_U,
          grid,
          raster,
          Palette.pale(raster.values()),
          lines.get());
    };
  }

  private List<Line> traced(List<Raster> velocity) {
    double fastest = velocity.stream().mapToDouble(MeanFigures::largest).max().orElseThrow();
    return TracedStreamlines.of(
        velocity.get(section.slice().axis(0)),
        velocity.get(section.slice().axis(1)),
        STILL * fastest);
  }

  private static double largest(Raster raster) {
    return Arrays.stream(raster.values()).filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }

  /** The rms of each velocity, and the covariance of the two in the plane. Collective. */
  public List<Supplier<Figure>> stresses(FlowView flow) {
    PixelGrid grid = grid(BEHIND_STRESSES, BESIDE_STRESSES);
    List<Supplier<Figure>> figures = new ArrayList<>();
    for (Quantity stress :
        Stream.concat(
                NORMAL.stream().limit(dimension), Stream.of(SHEAR.get(section.slice().normal())))
            .toList()) {
      Supplier<Raster> values = sample(flow, grid, stress);
      figures.add(() -> stress(stress, grid, values.get()));
    }
    return figures;
  }

  private Figure stress(Quantity stress, PixelGrid grid, Raster raster) {
    boolean signed = SHEAR.contains(stress);
    double largest = largest(raster);
    double reach = largest > Palette.NOTHING ? largest : 1;
    double step = Contours.roundStep(reach, CONTOURS);
    int count = (int) Math.ceil(reach / step);
    Raster coarse = raster.coarser(density);
    // The zero of a covariance wanders through the still gas, and tells nothing.
    List<Line> lines =
        IntStream.range(signed ? 1 - count : 1, count)
            .filter(n -> n != 0)
            .mapToObj(
                n ->
                    Contours.of(
                        coarse, n * step, n < 0 ? Line.Kind.NEGATIVE_CONTOUR : Line.Kind.CONTOUR))
            .flatMap(List::stream)
            .toList();
    return figure(
        "contours every " + MessageFormats.number(step, 2),
        stress,
        grid,
        raster,
        signed ? Palette.paleAboutZero(count * step) : Palette.fromZero(count * step),
        lines);
  }

  private Figure figure(
      String title,
      Quantity shown,
      PixelGrid grid,
      Raster raster,
      Palette palette,
      List<Line> lines) {
    BufferedImage image = LinePainter.over(palette.paint(raster), grid.view(), lines, density);
    return new Figure(
        title,
        FieldStyle.label(FieldComponent.of(shown), dimension),
        OutlinePainter.over(image, grid, density),
        palette,
        grid);
  }
}
