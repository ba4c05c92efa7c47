package schwirl.analysis.figure;

import java.awt.image.BufferedImage;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import schwirl.analysis.section.PixelGrid;
import schwirl.analysis.section.Raster;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.solver.grid.Side;

/** How each field is named and drawn. */
public final class FieldStyle {
  /** Those that are as often negative as positive, so that zero should be white. */
  private static final Set<Quantity> SIGNED =
      EnumSet.of(
          Quantity.VORTICITY,
          Quantity.ACOUSTIC_PRESSURE,
          Quantity.DIVERGENCE,
          Quantity.Q_CRITERION,
          Quantity.MEAN_V,
          Quantity.MEAN_W,
          Quantity.MEAN_VORTICITY,
          Quantity.COV_U_V,
          Quantity.COV_U_W,
          Quantity.COV_V_W);

  private static final Set<Quantity> RMS =
      EnumSet.range(Quantity.RMS_DENSITY, Quantity.RMS_TEMPERATURE);

  private FieldStyle() {}

  static boolean isVorticity(FieldComponent field) {
    return field.quantity() == Quantity.VORTICITY || field.quantity() == Quantity.MEAN_VORTICITY;
  }

  private static boolean isStreamFunction(FieldComponent field) {
    return field.quantity() == Quantity.STREAM_FUNCTION
        || field.quantity() == Quantity.MEAN_STREAM_FUNCTION;
  }

  /** The name of what a picture of a field shows. */
  public static String label(FieldComponent field, int dimension) {
    String words =
        field
            .key()
            .replaceFirst("^rms_", "rms of ")
            .replaceFirst("^cov_(.)_", "covariance of $1 and ")
            .replace('_', ' ');
    return switch (field.quantity()) {
      case MACH -> "Mach number";
      case Q_CRITERION -> "Q criterion";
      default ->
          isVorticity(field) && dimension == 3
              ? words + ", " + Side.axisName(field.component()) + " component"
              : words;
    };
  }

  /** Colours that suit a field and its values. */
  public static Palette palette(FieldComponent field, double[] values) {
    if (field.quantity() == Quantity.SCHLIEREN) {
      return Palette.GREYS;
    }
    if (isStreamFunction(field)) {
      return Palette.pale(values);
    }
    boolean crossFlow = field.quantity() == Quantity.VELOCITY && field.component() > 0;
    return RMS.contains(field.quantity())
        ? Palette.fromZero(Palette.range(values).getMax())
        : Palette.fitting(values, crossFlow || SIGNED.contains(field.quantity()));
  }

  /** The colours and any streamlines, to lie under a picture of the solids. */
  public static BufferedImage frame(
      FieldComponent field, PixelGrid grid, Raster raster, Palette palette) {
    return LinePainter.over(
        palette.paint(raster.spread()), grid.view(), lines(field, grid, raster), 1);
  }

  /** The same with its solids and walls. */
  public static Figure figure(String title, FieldComponent field, PixelGrid grid, Raster raster) {
    Palette palette = palette(field, raster.values());
    BufferedImage image =
        LinePainter.over(palette.paint(raster), grid.view(), lines(field, grid, raster), 1);
    return new Figure(
        title,
        label(field, grid.section().mesh().dimension()),
        OutlinePainter.over(image, grid),
        palette,
        grid);
  }

  /** A stream function is that of a plane of z, so its contours in another are no streamlines. */
  private static List<Line> lines(FieldComponent field, PixelGrid grid, Raster raster) {
    return isStreamFunction(field) && grid.section().slice().normal() == 2
        ? StreamContours.of(raster, grid.section())
        : List.of();
  }
}
