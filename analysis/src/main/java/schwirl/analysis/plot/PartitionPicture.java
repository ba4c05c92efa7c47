package schwirl.analysis.plot;

import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.analysis.figure.GridPainter;
import schwirl.analysis.figure.OutlinePainter;
import schwirl.analysis.figure.Palette;
import schwirl.analysis.section.CellKind;
import schwirl.analysis.section.PixelGrid;
import schwirl.analysis.section.Section;
import schwirl.decomposition.geometry.Block;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.file.Disk;
import schwirl.solver.grid.Point;

/**
 * A picture of the blocks, the subdomains and their ranks, and of the cells that bodies cut. In 3D
 * it is a slice across z.
 */
public final class PartitionPicture {
  private static final int WIDTH = 1000;
  private static final int HEIGHT = 700;
  private static final int NARROWEST = 120;

  private final Mesh mesh;
  private final Partition partition;
  private final Bounds view;
  private final Section section;
  private final BufferedImage image;
  private final Graphics2D canvas;

  private PartitionPicture(Section section, Partition partition, Bounds view) {
    this.section = section;
    mesh = section.mesh();
    this.partition = partition;
    this.view = view;
    double scale =
        Math.min(
            WIDTH / view.length(0),
            mesh.dimension() == 1 ? Double.POSITIVE_INFINITY : HEIGHT / view.length(1));
    image =
        new BufferedImage(
            (int) Math.max(NARROWEST, scale * view.length(0)),
            mesh.dimension() == 1 ? NARROWEST : (int) Math.max(NARROWEST, scale * view.length(1)),
            BufferedImage.TYPE_INT_RGB);
    canvas = image.createGraphics();
    canvas.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
  }

  /**
   * Writes a PNG file: the whole mesh and, if its smallest block hardly shows there, a close view
   * of that. Those of the cut cells follow.
   */
  public static void write(Path file, Mesh mesh, Partition partition, Consumer<String> notices)
      throws IOException {
    Bounds whole = flat(mesh.geometry().bounds());
    Bounds smallest =
        mesh.geometry().blocks().stream()
            .map(block -> flat(block.bounds()))
            .min(Comparator.comparingDouble(block -> block.length(0) * block.length(1)))
            .orElseThrow();
    Section section =
        mesh.geometry().solids().stream().anyMatch(Solid::cutsCells)
            ? Section.of(mesh)
            : new Section(mesh, smallest.middle(2));
    List<PartitionPicture> panels =
        new ArrayList<>(List.of(new PartitionPicture(section, partition, whole)));
    if (smallest.length(0) * smallest.length(1) < 0.01 * whole.length(0) * whole.length(1)) {
      Bounds near =
          new Bounds(
              Point.of(axis -> smallest.from(axis) - smallest.length(axis)),
              Point.of(axis -> smallest.to(axis) + smallest.length(axis)));
      panels.add(new PartitionPicture(section, partition, near.intersection(whole)));
    }
    panels.forEach(PartitionPicture::paint);
    List<MapPanel> maps =
        Stream.concat(
                panels.stream().map(PartitionPicture::titled), CutMeshPicture.of(section).stream())
            .toList();
    BufferedImage picture;
    try {
      panels.forEach(PartitionPicture::label);
      picture =
          Charts.stack(
              maps.stream().map(map -> new FieldCharts(1).map(map, mesh.dimension() > 1)).toList());
    } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
      notices.accept(
          "The picture lacks its axes and labels: %s. They need fontconfig and a font."
              .formatted(Disk.reason(e)));
      picture = Charts.stack(maps.stream().map(MapPanel::image).toList());
    }
    Disk.replace(file, Pictures.png(picture));
  }

  /** Gives a 1D box a unit height. */
  private static Bounds flat(Bounds box) {
    return box.length(1) > 0 ? box : new Bounds(box.low(), new Point(box.to(0), 1, 0));
  }

  private MapPanel titled() {
    return new MapPanel(
        "Blocks (bold), subdomains, and a colour for each rank"
            + (mesh.dimension() == 3 ? ", at z = " + MessageFormats.number(section.z()) : ""),
        image,
        view);
  }

  private IntStream shown() {
    return IntStream.range(0, partition.boxes().size())
        .filter(s -> section.passesThrough(mesh.bounds(partition.boxes().get(s))));
  }

  private Rectangle2D pixels(Bounds box) {
    Bounds seen =
        (mesh.dimension() == 1
                ? new Bounds(new Point(box.from(0), 0, 0), new Point(box.to(0), 1, 0))
                : box)
            .intersection(view);
    double across = (image.getWidth() - 1) / view.length(0);
    double up = (image.getHeight() - 1) / view.length(1);
    return new Rectangle2D.Double(
        (seen.from(0) - view.from(0)) * across,
        (view.to(1) - seen.to(1)) * up,
        seen.length(0) * across,
        seen.length(1) * up);
  }

  private void paint() {
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
    shown().forEach(this::paintSubdomain);
    PixelGrid grid = new PixelGrid(section, view, image.getWidth(), image.getHeight());
    GridPainter.draw(image, grid, 0.11);
    for (Solid solid : mesh.geometry().solids()) {
      if (!solid.cutsCells() && section.passesThrough(solid.bounds())) {
        canvas.setColor(Palette.SOLID);
        canvas.fill(pixels(solid.bounds()));
        // A 1D section has no walls to draw, and a plate would not show.
        if (mesh.dimension() == 1) {
          outline(solid.bounds(), OutlinePainter.COLOUR, 2);
        }
      }
    }
    paintBodies(grid);
    shown().forEach(s -> outline(mesh.bounds(partition.boxes().get(s)), Color.DARK_GRAY, 1));
    mesh.geometry().blocks().stream()
        .map(Block::bounds)
        .filter(section::passesThrough)
        .forEach(bounds -> outline(bounds, Color.BLACK, 3));
  }

  private void paintBodies(PixelGrid grid) {
    CellKind[] kinds = grid.kinds();
    BitSet gas = grid.gas();
    for (int pixel = gas.nextClearBit(0);
        pixel < kinds.length;
        pixel = gas.nextClearBit(pixel + 1)) {
      if (kinds[pixel] != CellKind.ABSENT) {
        image.setRGB(
            pixel % grid.width(), grid.height() - 1 - pixel / grid.width(), Palette.SOLID.getRGB());
      }
    }
    OutlinePainter.draw(image, grid);
  }

  private void paintSubdomain(int subdomain) {
    // Steps of the golden ratio keep the hues of neighbouring ranks apart.
    canvas.setColor(
        Color.getHSBColor(
            (float) ((0.58 + 0.618034 * partition.rankOf(subdomain)) % 1), 0.3f, 0.97f));
    canvas.fill(pixels(mesh.bounds(partition.boxes().get(subdomain))));
  }

  private void outline(Bounds box, Color colour, float width) {
    canvas.setColor(colour);
    canvas.setStroke(new BasicStroke(width));
    canvas.draw(pixels(box));
  }

  /** Writes in each subdomain as much as fits of its number, its rank and its block. */
  private void label() {
    canvas.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
    canvas.setColor(Color.BLACK);
    shown()
        .forEach(
            s -> {
              BlockBox blockBox = partition.boxes().get(s);
              Rectangle2D area = pixels(mesh.bounds(blockBox));
              String ranked = s + ": rank " + partition.rankOf(s);
              Stream.of(
                      ranked + " (" + mesh.block(blockBox).name() + ")",
                      ranked,
                      Integer.toString(s))
                  .filter(
                      text ->
                          canvas.getFontMetrics().stringWidth(text) + 6 < area.getWidth()
                              && area.getHeight() > 15)
                  .findFirst()
                  .ifPresent(
                      text ->
                          canvas.drawString(
                              text,
                              (float)
                                  (area.getCenterX()
                                      - 0.5 * canvas.getFontMetrics().stringWidth(text)),
                              (float) area.getCenterY() + 5));
            });
  }
}
