package schwirl.analysis.figure;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import schwirl.analysis.section.Raster;
import schwirl.decomposition.geometry.Bounds;
import schwirl.solver.grid.Point;

/** Colours for the values from {@code low} to {@code high}; those beyond take the nearer end's. */
public record Palette(double low, double high, List<Color> stops) {
  public static final Color SOLID = new Color(0xb4b8be);

  /** Values below this are taken as zero. */
  static final double NOTHING = 1e-100;

  static final Palette GREYS = new Palette(0, 1, List.of(Color.BLACK, Color.WHITE));

  /** Points on viridis (van der Walt and Smith). */
  private static final List<Color> RISING =
      colours(
          0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725);

  /** Points on Brewer's red-blue scheme. */
  private static final List<Color> SIGNED =
      colours(
          0x053061, 0x2166ac, 0x4393c3, 0xa7d0e4, 0xffffff, 0xf7b799, 0xd6604d, 0xb2182b, 0x67001f);

  /** The middle of that scheme, on which black lines show. */
  private static final List<Color> PALE = SIGNED.subList(2, 7);

  /** White, and then points on Brewer's yellow-orange-brown scheme. */
  private static final List<Color> WARM =
      colours(0xffffff, 0xfff7bc, 0xfee391, 0xfec44f, 0xfe9929, 0xec7014, 0xcc4c02);

  /** Enough for white to fall at zero, to the eye, wherever that is on the scale. */
  private static final int PALE_STOPS = 129;

  /** The weaker sign of a pale scale is coloured as if it reached this share of the stronger. */
  private static final double WEAKER_SIGN = 0.2;

  /**
   * The share of pixels that a signed scale leaves out, lest thin wall layers wash out the wake.
   */
  private static final double CLIPPED = 0.01;

  /** But no more than this share of those that show anything, as in a thin layer in still gas. */
  private static final double CLIPPED_OF_STIRRED = 0.1;

  private static final double STILL = 1e-3;

  private static final int SHADES = 255;

  private static List<Color> colours(int... rgb) {
    return Arrays.stream(rgb).mapToObj(Color::new).toList();
  }

  static Palette fitting(double[] values, boolean signed) {
    if (signed) {
      double[] sizes =
          Arrays.stream(values).filter(Double::isFinite).map(Math::abs).sorted().toArray();
      long stirred =
          Arrays.stream(sizes).filter(size -> size > STILL * sizes[sizes.length - 1]).count();
      double clipped = Math.min(CLIPPED * sizes.length, CLIPPED_OF_STIRRED * stirred);
      double reach =
          Arrays.stream(sizes)
              .skip((long) (sizes.length - clipped))
              .filter(size -> size > NOTHING)
              .findFirst()
              .orElse(1);
      return new Palette(-reach, reach, SIGNED);
    }
    DoubleSummaryStatistics all = range(values);
    double size = Math.max(-all.getMin(), all.getMax());
    if (all.getCount() == 0 || size < NOTHING) {
      return new Palette(0, 1, RISING);
    }
    // A uniform field would otherwise show its rounding errors.
    double margin = isUniform(all) ? 0.05 * size : 0;
    return new Palette(all.getMin() - margin, all.getMax() + margin, RISING);
  }

  static DoubleSummaryStatistics range(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
  }

  /** Whether some values differ by rounding alone, as they do if there are none. */
  static boolean isUniform(DoubleSummaryStatistics all) {
    return all.getCount() == 0
        || all.getMax() - all.getMin() < NOTHING + 1e-9 * Math.max(-all.getMin(), all.getMax());
  }

  /** For a size, such as an rms, that is nothing in most of the flow. */
  static Palette fromZero(double high) {
    return new Palette(0, high > NOTHING ? high : 1, WARM);
  }

  static Palette paleAboutZero(double reach) {
    return new Palette(-reach, reach, PALE);
  }

  /**
   * A ground for lines, over the range of some values. It is white at zero, or at the end nearest
   * to that. A weak reverse flow is blue all the same, since each sign has a scale of its own.
   */
  static Palette pale(double[] values) {
    Palette ends = fitting(values, false);
    double white = Math.clamp(0, ends.low, ends.high);
    double below = Math.max(white - ends.low, WEAKER_SIGN * (ends.high - white));
    double above = Math.max(ends.high - white, WEAKER_SIGN * (white - ends.low));
    Palette both = paleAboutZero(1);
    return new Palette(
        ends.low,
        ends.high,
        IntStream.range(0, PALE_STOPS)
            .mapToDouble(n -> ends.low + (ends.high - ends.low) * n / (PALE_STOPS - 1) - white)
            .map(offset -> Math.clamp(offset / (offset < 0 ? below : above), -1, 1))
            .mapToObj(share -> new Color(both.colour(0.5 + 0.4 * share)))
            .toList());
  }

  /** In 255 shades, which keeps a PNG file small. */
  public BufferedImage paint(Raster raster) {
    int[] shades =
        IntStream.rangeClosed(0, SHADES)
            .map(shade -> shade == SHADES ? SOLID.getRGB() : colour((double) shade / (SHADES - 1)))
            .toArray();
    BufferedImage image =
        new BufferedImage(
            raster.width(),
            raster.height(),
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(
                Byte.SIZE, shades.length, shades, 0, false, -1, DataBufferByte.TYPE_BYTE));
    byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    for (int row = 0; row < raster.height(); row++) {
      for (int column = 0; column < raster.width(); column++) {
        double value = raster.values()[row * raster.width() + column];
        pixels[(raster.height() - 1 - row) * raster.width() + column] =
            (byte)
                (Double.isNaN(value)
                    ? SHADES
                    : Math.clamp(
                        Math.round((value - low) / (high - low) * (SHADES - 1)), 0, SHADES - 1));
      }
    }
    return image;
  }

  /** The colours from low at the bottom to high at the top. */
  public BufferedImage bar(int width, int height) {
    double[] values =
        IntStream.range(0, width * height)
            .map(pixel -> pixel / width)
            .mapToDouble(row -> low + (high - low) * row / (height - 1))
            .toArray();
    return paint(
        new Raster(new Bounds(new Point(0, low, 0), new Point(1, high, 0)), width, height, values));
  }

  private int colour(double share) {
    double place = share * (stops.size() - 1);
    int below = Math.min((int) place, stops.size() - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (stops.get(below).getRGB() >> shift) & 0xff;
      int to = (stops.get(below + 1).getRGB() >> shift) & 0xff;
      rgb |= (int) Math.round(from + (to - from) * (place - below)) << shift;
    }
    return rgb;
  }
}
