package schwirl.analysis.plot;

import java.awt.image.BufferedImage;
import schwirl.decomposition.geometry.Bounds;

/** A drawing of a view of a mesh, which has yet to get its axes and its title. */
record MapPanel(String title, BufferedImage image, Bounds view, String across, String up) {
  /** Of a plane of z. */
  MapPanel(String title, BufferedImage image, Bounds view) {
    this(title, image, view, "x", "y");
  }
}
