package schwirl.io.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes JSON documents from maps, lists, text and numbers. */
public final class Json {
  private Json() {}

  /** An object whose members, given as name and value in turn, keep their order. */
  public static Map<String, Object> object(Object... members) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int m = 0; m < members.length; m += 2) {
      object.put(members[m].toString(), members[m + 1]);
    }
    return object;
  }

  /** Replaces a file atomically. A number that is not finite becomes null. */
  public static void write(Path file, Map<String, Object> document) throws IOException {
    Disk.replace(file, bytes(document));
  }

  /** A document as a file holds it. */
  public static byte[] bytes(Map<String, Object> document) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = new JsonFactory().createGenerator(bytes)) {
      out.setPrettyPrinter(
          new DefaultPrettyPrinter(
              Separators.createDefaultInstance()
                  .withObjectFieldValueSpacing(Separators.Spacing.AFTER)));
      write(out, document);
      out.writeRaw('\n');
    }
    return bytes.toByteArray();
  }

  /** A document on one line. */
  public static String text(Map<String, Object> document) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
      write(out, document);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator out, Object value) throws IOException {
    switch (value) {
      case Map<?, ?> members -> {
        out.writeStartObject();
        for (Map.Entry<?, ?> member : members.entrySet()) {
          out.writeFieldName(String.valueOf(member.getKey()));
          write(out, member.getValue());
        }
        out.writeEndObject();
      }
      case List<?> items -> {
        out.writeStartArray();
        for (Object item : items) {
          write(out, item);
        }
        out.writeEndArray();
      }
      case double[] numbers -> write(out, Arrays.stream(numbers).boxed().toList());
      case Double number when !Double.isFinite(number) -> out.writeNull();
      default -> out.writeObject(value);
    }
  }

  /**
   * The texts and numbers of a document, each under its JSON pointer, such as {@code
   * /files/0/bytes}.
   */
  public static Map<String, String> read(Path file) throws IOException {
    return parse(Files.readAllBytes(file));
  }

  /** The same of a document in memory, so that a failure can only be one of its content. */
  public static Map<String, String> parse(byte[] document) throws IOException {
    Map<String, String> values = new LinkedHashMap<>();
    try (JsonParser in = new JsonFactory().createParser(document)) {
      for (JsonToken token = in.nextToken(); token != null; token = in.nextToken()) {
        if (token.isScalarValue()) {
          values.put(in.getParsingContext().pathAsPointer().toString(), in.getText());
        }
      }
    }
    return values;
  }
}
