package schwirl.io.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;

/** Reads a user's text in whatever form their editor saved it. */
public final class TextFile {
  private static final int MAX_BYTES = 1 << 20;
  private static final int PEEKED_BYTES = 1024;

  private TextFile() {}

  /**
   * The text of a file, with plain line ends.
   *
   * @param kind what it should be, such as "a case file"
   */
  public static String read(Path file, String kind) throws InputException {
    return read(file, kind, MAX_BYTES);
  }

  /** The same with another limit on its size. */
  public static String read(Path file, String kind, int mostBytes) throws InputException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(mostBytes + 1);
    } catch (IOException e) {
      throw new InputException(
          "%s: cannot be read: %s. Give the path of %s.".formatted(file, Disk.reason(e), kind));
    }
    if (bytes.length > mostBytes) {
      throw new InputException(
          "%s: %s may hold at most %s. Is this the right file?"
              .formatted(file, kind, MessageFormats.bytes(mostBytes)));
    }
    String text = decode(bytes);
    if (text.indexOf(0) >= 0) {
      throw new InputException("%s: this is not text. Give the path of %s.".formatted(file, kind));
    }
    return text;
  }

  /** Whether a stream starts with no control codes. It must support marks, and is not advanced. */
  public static boolean startsAsText(InputStream in) throws IOException {
    byte[] start = peek(in);
    return new String(start, charset(start))
        .chars()
        .noneMatch(letter -> letter < ' ' && !Character.isWhitespace(letter) && letter != 0x1A);
  }

  /** Decodes a stream that is too long to hold. It must support marks. */
  public static Reader reader(InputStream in) throws IOException {
    return new InputStreamReader(in, charset(peek(in)));
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(PEEKED_BYTES);
    byte[] start = in.readNBytes(PEEKED_BYTES);
    in.reset();
    return start;
  }

  /** Takes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252. */
  public static String decode(byte[] bytes) {
    String text;
    try {
      text = charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException _) {
      text =
          new String(bytes, Charset.forName("windows-1252"))
              .replaceFirst("\\A\u00ef\u00bb\u00bf", "");
    }
    // A mark may come twice, and DOS tools end a file with Ctrl-Z.
    return text.replaceAll("\\A\\uFEFF+|\\x1A\\z", "").replaceAll("\r+\n|\r", "\n");
  }

  private static Charset charset(byte[] bytes) {
    if (bytes.length < 4) {
      return UTF_8;
    }
    String start = HexFormat.of().formatHex(bytes, 0, 4);
    if (start.matches("(fffe|..00)0000|0000(feff|00..)")) {
      return bytes[0] == 0 ? StandardCharsets.UTF_32BE : StandardCharsets.UTF_32LE;
    }
    if (start.matches("(feff|00..)....")) {
      return StandardCharsets.UTF_16BE;
    }
    return start.matches("(fffe|..00)....") ? StandardCharsets.UTF_16LE : UTF_8;
  }
}
