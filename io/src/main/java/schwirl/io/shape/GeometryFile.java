package schwirl.io.shape;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import schwirl.decomposition.geometry.Shape;
import schwirl.decomposition.geometry.shape.ShapeException;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.file.Disk;
import schwirl.io.file.KeptFile;
import schwirl.io.file.RunFolder;
import schwirl.io.file.TextFile;

/**
 * An outline or a surface that has been read and checked.
 *
 * @param remarks what may be amiss with it, each in words that follow "the file"
 */
public record GeometryFile(KeptFile file, Shape shape, List<String> remarks) {
  private static final List<String> OUTLINES = List.of("dat", "csv", "txt");
  private static final List<String> SURFACES = List.of("stl", "obj");
  private static final long MOST_OUTLINE_BYTES = 1 << 24;
  private static final long MOST_SURFACE_BYTES = 1 << 30;

  /** Whether a file's ending is that of a surface. */
  public static boolean namesSurface(String name) {
    return SURFACES.contains(ending(name));
  }

  private static String ending(String name) {
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  /** A fault's message starts with the file, and with the line if it has one. */
  static GeometryFile read(Path file) throws InputException {
    String name = String.valueOf(file.getFileName());
    try {
      long size = checkedSize(file, name);
      KeptFile kept = KeptFile.of(file, RunFolder.GEOMETRY, ending(name));
      if (kept.isChangedCopy()) {
        throw new ShapeException(
            "this copy has been changed since the run made it, and a run keeps its bodies. Put the original back under this name. For another body, start a new run with a file of another name.");
      }
      List<String> remarks = new ArrayList<>();
      Shape shape = shape(file, ending(name), size, remarks::add);
      return new GeometryFile(kept, shape, remarks);
    } catch (IOException e) {
      throw new InputException(
          "%s: cannot be read: %s. %s"
              .formatted(
                  file,
                  Disk.reason(e),
                  RunFolder.isCopy(file)
                      ? "It is the run's own copy of a body: put the original there, under this name."
                      : "A path in a case is relative to the case file."));
    } catch (ShapeException e) {
      throw new InputException(LineException.describe(file, e));
    }
  }

  private static long checkedSize(Path file, String name) throws IOException, ShapeException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw new ShapeException("this is a folder or a device. Give the path of a file.");
    }
    if (!name.contains(".") || !(namesSurface(name) || OUTLINES.contains(ending(name)))) {
      throw new ShapeException(
          "the ending is not one that Schwirl reads. Save an outline as .dat, .csv or .txt, or a surface as .stl or .obj.");
    }
    if (attributes.size() == 0) {
      throw new ShapeException("the file is empty. Copy or save it again.");
    }
    long most = namesSurface(name) ? MOST_SURFACE_BYTES : MOST_OUTLINE_BYTES;
    if (attributes.size() > most) {
      throw new ShapeException(
          "the file holds %s, and %s may hold at most %s. Save it with fewer points."
              .formatted(
                  MessageFormats.bytes((double) attributes.size()),
                  namesSurface(name) ? "a surface" : "an outline",
                  MessageFormats.bytes((double) most)));
    }
    return attributes.size();
  }

  private static Shape shape(Path file, String ending, long size, Consumer<String> remarks)
      throws IOException, ShapeException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
      if (SURFACES.contains(ending)) {
        return ending.equals("stl") ? StlFile.read(in, size) : ObjFile.read(in);
      }
      if (!TextFile.startsAsText(in)) {
        throw new ShapeException(
            "this is not text. Save the points as text, x and y on each line.");
      }
      return OutlineFile.read(TextFile.decode(in.readAllBytes()), ending.equals("dat"), remarks);
    }
  }
}
