package schwirl.io.cgns;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import schwirl.io.file.Disk;

/**
 * Takes bytes that all ranks work out together, and the root alone stores. A failure to store them
 * is held back until all have come, as the other ranks would otherwise wait for the root for ever.
 */
final class CollectiveStream extends OutputStream {
  private OutputStream file = nullOutputStream();
  private boolean started;
  private @Nullable IOException failure;

  private CollectiveStream() {}

  /** Asks for the content exactly once, and on the root replaces a file with it. */
  static void replace(Path file, boolean root, Disk.Content content) throws IOException {
    CollectiveStream stream = new CollectiveStream();
    try {
      if (root) {
        Disk.replace(file, out -> stream.copy(content, out));
      }
    } finally {
      if (!stream.started) {
        stream.copy(content, nullOutputStream());
      }
    }
  }

  private void copy(Disk.Content content, OutputStream out) throws IOException {
    started = true;
    file = out;
    content.writeTo(this);
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int first, int length) {
    try {
      file.write(bytes, first, length);
    } catch (IOException e) {
      failure = e;
      file = nullOutputStream();
    }
  }
}
