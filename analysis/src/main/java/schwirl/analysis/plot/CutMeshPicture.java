package schwirl.analysis.plot;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.analysis.figure.GridPainter;
import schwirl.analysis.figure.OutlinePainter;
import schwirl.analysis.figure.Palette;
import schwirl.analysis.section.CellKind;
import schwirl.analysis.section.PictureView;
import schwirl.analysis.section.PixelGrid;
import schwirl.analysis.section.Section;
import schwirl.analysis.section.WallEdge;
import schwirl.decomposition.geometry.Bounds;
import schwirl.solver.grid.Point;

/** Pictures of the cells that bodies cut and cover, close enough to tell them apart. */
final class CutMeshPicture {
  static final Color CUT = new Color(0xffb75e);
  static final Color SPLIT = new Color(0xe87ad0);

  /** The part of a cut cell that lies in a body. */
  static final Color CUT_AWAY = new Color(0xdcc9b0);

  private static final int WIDTH = 1000;
  private static final int HEIGHT = 700;

  /** In pixels: cut cells that are smaller than this in the first picture get details. */
  private static final double LEGIBLE = 9;

  /** In pixels: the height of a detail, and the size of a cell in it. */
  private static final int DETAIL_HEIGHT = 400;

  private static final int DETAIL_CELL = 18;

  private CutMeshPicture() {}

  /** All the bodies, then the small ones, and then details. None if the section cuts no body. */
  static List<MapPanel> of(Section section) {
    List<WallEdge> walls = section.edges().stream().filter(edge -> edge.wall() != null).toList();
    if (walls.isEmpty()) {
      return List.of();
    }
    Bounds whole = section.whole();
    Bounds all = walls.stream().map(WallEdge::bounds).reduce(Bounds::hull).orElseThrow();
    Bounds solids = PictureView.solidsIn(section).orElse(all);
    Bounds wide = frame(section.under(all.hull(solids)), whole);
    Bounds close = frame(section.under(solids), whole);
    List<MapPanel> panels = new ArrayList<>();
    PixelGrid grid = PixelGrid.fitting(section, wide, WIDTH, HEIGHT);
    panels.add(panel(grid, ""));
    if (close.length(0) < 0.5 * wide.length(0) || close.length(1) < 0.5 * wide.length(1)) {
      grid = PixelGrid.fitting(section, close, WIDTH, HEIGHT);
      panels.add(panel(grid, ""));
    }

    Bounds view = grid.view();
    double pixel = Math.max(view.length(0) / grid.width(), view.length(1) / grid.height());
    List<WallEdge> shown = walls.stream().filter(edge -> inside(edge.middle(), close, 0)).toList();
    for (WallEdge edge : landmarks(shown, solids, whole)) {
      if (edge.cellSize() < LEGIBLE * pixel) {
        Point half = new Point(WIDTH, DETAIL_HEIGHT, 0).times(0.5 * edge.cellSize() / DETAIL_CELL);
        Bounds detail =
            section.under(new Bounds(edge.middle().minus(half), edge.middle().plus(half)));
        panels.add(
            panel(
                PixelGrid.fitting(section, detail.intersection(whole), WIDTH, DETAIL_HEIGHT),
                "Detail. "));
      }
    }
    return panels;
  }

  private static Bounds frame(Bounds box, Bounds whole) {
    Point room = new Point(1, 1, 0).times(0.1 * (box.length(0) + box.length(1)));
    return new Bounds(box.low().minus(room), box.high().plus(room)).intersection(whole);
  }

  private static boolean inside(Point point, Bounds box, double margin) {
    return IntStream.of(0, 1)
        .allMatch(
            axis ->
                Math.abs(point.along(axis) - box.middle(axis)) < 0.5 * box.length(axis) - margin);
  }

  /**
   * The nose and the tail; of walls that have neither in the domain, the nearest to their middle.
   */
  private static List<WallEdge> landmarks(List<WallEdge> walls, Bounds solids, Bounds whole) {
    Comparator<WallEdge> alongX = Comparator.comparingDouble(edge -> edge.middle().x());
    List<WallEdge> ends =
        Stream.of(walls.stream().min(alongX), walls.stream().max(alongX))
            .flatMap(Optional::stream)
            .filter(edge -> inside(edge.middle(), whole, edge.length()))
            .toList();
    Point middle = new Point(solids.middle(0), solids.middle(1), 0);
    return ends.isEmpty()
        ? walls.stream()
            .min(Comparator.comparingDouble(edge -> edge.middle().minus(middle).length()))
            .stream()
            .toList()
        : ends;
  }

  private static MapPanel panel(PixelGrid grid, String opening) {
    BufferedImage image =
        new BufferedImage(grid.width(), grid.height(), BufferedImage.TYPE_INT_RGB);
    CellKind[] kinds = grid.kinds();
    BitSet gas = grid.gas();
    for (int pixel = 0; pixel < kinds.length; pixel++) {
      Color colour =
          switch (kinds[pixel]) {
            case WHOLE -> Color.WHITE;
            case CUT -> gas.get(pixel) ? CUT : CUT_AWAY;
            case SPLIT -> gas.get(pixel) ? SPLIT : CUT_AWAY;
            case COVERED, ABSENT -> Palette.SOLID;
          };
      image.setRGB(pixel % grid.width(), grid.height() - 1 - pixel / grid.width(), colour.getRGB());
    }
    GridPainter.draw(image, grid, 0.3);
    OutlinePainter.draw(image, grid);
    boolean split = Arrays.asList(kinds).contains(CellKind.SPLIT);
    String plane = grid.section().plane();
    return new MapPanel(
        opening
            + "Cut cells (orange)"
            + (split ? ", cells split in pieces (pink)" : "")
            + " and covered cells (grey)"
            + (plane.isEmpty() ? "" : ", " + plane),
        image,
        grid.view());
  }
}
