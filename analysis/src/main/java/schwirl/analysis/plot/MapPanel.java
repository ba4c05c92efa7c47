package schwirl.analysis.plot;

import java.awt.image.BufferedImage;
import schwirl.analysis.figure.Figure;
import schwirl.decomposition.geometry.Bounds;
import schwirl.io.casefile.output.SlicePlane;

/** A drawing of a view of a mesh, which has yet to get its axes and its title. */
record MapPanel(String title, BufferedImage image, Bounds view, String across, String up) {
  static MapPanel of(Figure figure) {
    SlicePlane slice = figure.grid().section().slice();
    return new MapPanel(
        figure.title(), figure.image(), figure.grid().view(), slice.name(0), slice.name(1));
  }

  /** Of a plane of z. */
  MapPanel(String title, BufferedImage image, Bounds view) {
    this(title, image, view, "x", "y");
  }
}
