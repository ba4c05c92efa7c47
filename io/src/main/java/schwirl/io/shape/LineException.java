package schwirl.io.shape;

import java.nio.file.Path;
import schwirl.decomposition.geometry.shape.ShapeException;

/** A fault on one line of a geometry file or a table. */
final class LineException extends ShapeException {
  private static final int MOST_SHOWN = 40;

  private final int line;

  LineException(int line, String message) {
    super(message);
    this.line = line;
  }

  /** A fault's message, after its file and any line. */
  static String describe(Path file, ShapeException fault) {
    return file
        + (fault instanceof LineException at ? ":" + at.line : "")
        + ": "
        + fault.getMessage();
  }

  /** Some of the file's text, short and safe to print. */
  static String quoted(String text) {
    String shown = text.length() > MOST_SHOWN ? text.substring(0, MOST_SHOWN) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
  }
}
