package schwirl.analysis.figure;

import java.awt.image.BufferedImage;
import schwirl.analysis.section.PixelGrid;

/**
 * A picture of a field with its walls and lines, which has yet to get its axes.
 *
 * @param title says what the lines are, or when the picture was taken
 * @param label names what the colours show
 * @param grid whose pixels the image has
 */
public record Figure(
    String title, String label, BufferedImage image, Palette palette, PixelGrid grid) {
  public Figure titled(String other) {
    return new Figure(other, label, image, palette, grid);
  }
}
