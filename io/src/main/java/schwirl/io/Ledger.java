package schwirl.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A text file that grows by whole entries, and always ends with the same footer. */
public final class Ledger implements Closeable {
  private final Path file;
  private final byte[] footer;
  private final FileChannel channel;
  private long length;

  /**
   * Opens a file and keeps its first {@code kept} bytes; with none kept, starts with the header.
   */
  public Ledger(Path file, long kept, String header, String footer) throws IOException {
    this.file = file;
    this.footer = footer.getBytes(UTF_8);
    channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    length = kept;
    append(kept == 0 ? header : "");
    channel.truncate(length + this.footer.length);
  }

  /** Takes the lines of a file in turn, each with the offset of its end. */
  @FunctionalInterface
  public interface LineVisitor {
    /** Returns false to stop. */
    boolean visit(String line, long end);
  }

  /** Reads the whole lines of a file, if there is one: a last line with no end was cut short. */
  public static void scan(Path file, LineVisitor visitor) throws IOException {
    scan(file, 0, visitor);
  }

  /** The same from the end of a line that was read before. */
  public static void scan(Path file, long start, LineVisitor visitor) throws IOException {
    if (!Files.exists(file)) {
      return;
    }
    try (InputStream in = Files.newInputStream(file)) {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      byte[] block = new byte[1 << 16];
      long offset = in.skip(start);
      for (int count = in.read(block); count > 0; offset += count, count = in.read(block)) {
        int from = 0;
        for (int at = 0; at < count; at++) {
          if (block[at] == '\n') {
            line.write(block, from, at - from);
            if (!visitor.visit(line.toString(UTF_8).strip(), offset + at + 1)) {
              return;
            }
            line.reset();
            from = at + 1;
          }
        }
        line.write(block, from, count - from);
      }
    }
  }

  /** Adds an entry. If the disk refuses, the file is left as it was. */
  public void append(String entry) throws IOException {
    byte[] bytes = entry.getBytes(UTF_8);
    Disk.writing(
        file,
        () -> {
          try {
            write(ByteBuffer.allocate(bytes.length + footer.length).put(bytes).put(footer).flip());
          } catch (IOException e) {
            channel.truncate(length + footer.length);
            write(ByteBuffer.wrap(footer));
            throw e;
          }
        });
    length += bytes.length;
  }

  private void write(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes, length + bytes.position());
    }
  }

  public void sync() throws IOException {
    Disk.writing(file, () -> channel.force(true));
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
