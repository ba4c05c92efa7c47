package schwirl.analysis.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.BitSet;
import schwirl.analysis.section.PixelGrid;
import schwirl.analysis.section.WallEdge;
import schwirl.decomposition.geometry.Bounds;
import schwirl.solver.grid.Box;

/**
 * Draws the walls of a section as a smooth line. It is wide enough to hide the steps between the
 * pixels of the gas and those of a solid, and to show a plate that has no thickness.
 */
public final class OutlinePainter {
  public static final Color COLOUR = new Color(0x14181e);

  /** In pixels. */
  private static final double WIDTH = 1.5;

  /** An overlay is shown smaller than it is. */
  private static final double OVERLAY_WIDTH = 2;

  private OutlinePainter() {}

  /** A picture of a grid's pixels, with the walls drawn on it. */
  public static BufferedImage over(BufferedImage field, PixelGrid grid) {
    return over(field, grid, 1);
  }

  /** The same with so many pixels to a point. */
  static BufferedImage over(BufferedImage field, PixelGrid grid, int density) {
    BufferedImage image = inFullColour(field);
    draw(image, grid, density * WIDTH);
    return image;
  }

  /** A copy on which lines can be smooth, as they cannot among the shades of a palette. */
  static BufferedImage inFullColour(BufferedImage field) {
    BufferedImage image =
        new BufferedImage(field.getWidth(), field.getHeight(), BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.drawImage(field, 0, 0, null);
    canvas.dispose();
    return image;
  }

  /** The solids and their walls, to lay over a picture of fewer pixels. The gas is transparent. */
  public static BufferedImage overlay(PixelGrid grid) {
    BufferedImage image =
        new BufferedImage(grid.width(), grid.height(), BufferedImage.TYPE_INT_ARGB);
    BitSet gas = grid.gas();
    for (int pixel = gas.nextClearBit(0);
        pixel < grid.width() * grid.height();
        pixel = gas.nextClearBit(pixel + 1)) {
      image.setRGB(
          pixel % grid.width(), grid.height() - 1 - pixel / grid.width(), Palette.SOLID.getRGB());
    }
    draw(image, grid, OVERLAY_WIDTH);
    return image;
  }

  /**
   * Draws on a picture of a grid's pixels. The walls that are the frame of the view are left out.
   */
  public static void draw(BufferedImage image, PixelGrid grid) {
    draw(image, grid, WIDTH);
  }

  /**
   * Shades each pixel by its distance. Java's own strokes leave blots where many tiny edges meet.
   */
  private static void draw(BufferedImage image, PixelGrid grid, double width) {
    Bounds view = grid.view();
    double across = grid.width() / view.length(0);
    double up = grid.height() / view.length(1);
    double reach = 0.5 * (width + 1);
    BufferedImage ink = new BufferedImage(grid.width(), grid.height(), BufferedImage.TYPE_INT_ARGB);
    int[] pixels = ((DataBufferInt) ink.getRaster().getDataBuffer()).getData();
    Box all = Box.sized(grid.width(), grid.height(), 1);
    for (WallEdge edge : grid.section().edges()) {
      if (enters(edge, view, 0) && enters(edge, view, 1)) {
        Line2D line =
            new Line2D.Double(
                (edge.from().x() - view.from(0)) * across,
                (view.to(1) - edge.from().y()) * up,
                (edge.to().x() - view.from(0)) * across,
                (view.to(1) - edge.to().y()) * up);
        Rectangle box = line.getBounds();
        box.grow((int) Math.ceil(reach), (int) Math.ceil(reach));
        new Box(box.x, box.x + box.width, box.y, box.y + box.height, 0, 1)
            .intersection(all)
            .forEach(
                (i, j, _) -> {
                  int alpha = (int) (255 * Math.min(1, reach - line.ptSegDist(i + 0.5, j + 0.5)));
                  if (alpha > (pixels[all.offsetOf(i, j, 0)] >>> 24)) {
                    pixels[all.offsetOf(i, j, 0)] = (alpha << 24) | (COLOUR.getRGB() & 0xffffff);
                  }
                });
      }
    }
    Graphics2D canvas = image.createGraphics();
    canvas.drawImage(ink, 0, 0, null);
    canvas.dispose();
  }

  private static boolean enters(WallEdge edge, Bounds view, int axis) {
    double from = edge.from().along(axis);
    double to = edge.to().along(axis);
    return Math.max(from, to) > view.from(axis) && Math.min(from, to) < view.to(axis);
  }
}
