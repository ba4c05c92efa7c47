package schwirl.analysis.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import schwirl.analysis.section.PixelGrid;
import schwirl.decomposition.geometry.AxisGrid;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.mesh.Mesh;

/** Draws a mesh's grid lines. They fade as they come too close together to be told apart. */
public final class GridPainter {
  /**
   * In pixels: lines that are closer than the first are not drawn, and beyond the second in full.
   */
  private static final double UNSEEN_GAP = 2.5;

  private static final double CLEAR_GAP = 7;

  private GridPainter() {}

  /** Draws on a picture of a grid's pixels, in black of an opacity from 0 to 1. */
  public static void draw(BufferedImage image, PixelGrid grid, double opacity) {
    Mesh mesh = grid.section().mesh();
    Bounds view = grid.view();
    Graphics2D canvas = image.createGraphics();
    for (BlockBox region : mesh.regions()) {
      Bounds box = mesh.bounds(region);
      if (!grid.section().passesThrough(box)) {
        continue;
      }
      Bounds seen = mesh.dimension() == 1 ? view : box.intersection(view);
      int left = grid.pixel(0, seen.from(0));
      int right = grid.pixel(0, seen.to(0));
      int top = grid.height() - grid.pixel(1, seen.to(1));
      int bottom = grid.height() - grid.pixel(1, seen.from(1));
      for (int axis = 0; axis < Math.min(2, mesh.dimension()); axis++) {
        AxisGrid lines = mesh.block(region).along(axis);
        double scale = (axis == 0 ? grid.width() : grid.height()) / view.length(axis);
        for (int cell = region.cells().low(axis); cell < region.cells().high(axis); cell++) {
          double share = (lines.width(cell) * scale - UNSEEN_GAP) / (CLEAR_GAP - UNSEEN_GAP);
          int at = grid.pixel(axis, lines.face(cell));
          canvas.setColor(new Color(0, 0, 0, (float) (opacity * Math.clamp(share, 0, 1))));
          if (share > 0 && axis == 0) {
            canvas.fillRect(at, top, 1, bottom - top);
          } else if (share > 0) {
            canvas.fillRect(left, grid.height() - at, right - left, 1);
          }
        }
      }
    }
    canvas.dispose();
  }
}
