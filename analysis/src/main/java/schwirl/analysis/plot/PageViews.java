package schwirl.analysis.plot;

import java.awt.image.BufferedImage;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import schwirl.analysis.figure.OutlinePainter;
import schwirl.analysis.section.PictureView;
import schwirl.analysis.section.PixelGrid;
import schwirl.analysis.section.Section;
import schwirl.io.casefile.Case;

/**
 * The views of a case that a page offers, with what all their frames share. Any thread may use it.
 */
public final class PageViews {
  /** More than a page shows, so that the walls stay sharp on a dense screen. */
  private static final int OVERLAY_WIDTH = 1600;

  private static final int OVERLAY_HEIGHT = 830;

  private final Case setup;
  private final Section section;
  private final int width;
  private final int height;
  private final List<PictureView> views;
  private final Map<PictureView, PixelGrid> grids = new ConcurrentHashMap<>();
  private final Map<PictureView, String> overlays = new ConcurrentHashMap<>();

  /** Takes the most pixels of a frame. */
  private PageViews(Case setup, int width, int height) {
    this.setup = setup;
    this.width = width;
    this.height = height;
    section = Section.of(setup);
    // An unsteady viscous flow is best told by its wake, and any other by what is at the solids.
    List<PictureView.Scope> order =
        setup.gas().viscous() && !setup.time().steady()
            ? List.of(
                PictureView.Scope.NEAR,
                PictureView.Scope.CLOSE,
                PictureView.Scope.BODY,
                PictureView.Scope.WHOLE)
            : List.of(
                PictureView.Scope.CLOSE,
                PictureView.Scope.BODY,
                PictureView.Scope.NEAR,
                PictureView.Scope.WHOLE);
    views =
        PictureView.of(setup, section).stream()
            .sorted(Comparator.comparingInt(view -> order.indexOf(view.scope())))
            .toList();
  }

  /** With frames that are small enough to send twice a second. */
  public static PageViews small(Case setup) {
    return new PageViews(setup, 640, 380);
  }

  /** With frames as large as a page shows them. */
  static PageViews large(Case setup) {
    return new PageViews(setup, 1000, 520);
  }

  Case setup() {
    return setup;
  }

  Section section() {
    return section;
  }

  /** With the most telling first. */
  List<PictureView> all() {
    return views;
  }

  PixelGrid grid(PictureView view) {
    return grids.computeIfAbsent(
        view, _ -> PixelGrid.fitting(section, view.bounds(), width, height));
  }

  /** The address of a picture of the solids, to lay over each frame; empty in 1D. */
  String overlay(PictureView view) {
    return setup.dimension() == 1
        ? ""
        : overlays.computeIfAbsent(
            view,
            _ ->
                address(
                    OutlinePainter.overlay(
                        PixelGrid.fitting(section, view.bounds(), OVERLAY_WIDTH, OVERLAY_HEIGHT))));
  }

  static String address(BufferedImage image) {
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(Pictures.png(image));
  }
}
