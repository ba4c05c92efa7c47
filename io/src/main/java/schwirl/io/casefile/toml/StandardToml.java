package schwirl.io.casefile.toml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import schwirl.io.Numeral;
import schwirl.io.Typography;

/**
 * A text respelt as TOML, where TOML forbids a form that has only one meaning. Every line keeps its
 * number, and a text that is TOML already is not changed.
 */
public final class StandardToml {
  /** A curly quote may also stand inside a text, so only one before a delimiter closes it. */
  private static final String CLOSING = "(?=[\\h\\p{Cf}]*+(?:[,\\]}#=\\n]|\\z))";

  private static final Pattern TOKEN =
      Pattern.compile(
          String.join(
              "|",
              // The fence around an example that was copied from Markdown.
              "(?<fence>(?m:^```\\w*+\\h*+$))",
              "(?:#[^\\n]*+|'''(?s:.*?)'{3,5}|'[^'\\n]*+')",
              "(?<basic>\"\"\"(?:[^\"\\\\]|\\\\(?s:.)|\"(?!\"\"))*+\"{3,5}|\"(?:[^\"\\\\\\n]|\\\\.)*+\")",
              "[\"“”„«](?<curly>[^\\n]{0,4096}?)[\"“”»]" + CLOSING,
              "['‘’‚](?<curlyLiteral>[^\\n]{0,4096}?)['‘’]" + CLOSING,
              "(?<mark>[\\[\\]{}=,\\n])",
              "(?<bare>[^#\"“”„«'‘’‚\\[\\]{}=,\\n]++)",
              // A quote that nothing closes: the parser will say so.
              "[^\\n]++"));

  private static final Pattern NUMBER = Pattern.compile("[-+]?" + Numeral.UNSIGNED);
  private static final Pattern FLAG = Pattern.compile("(?i)true|false|\\.true\\.|\\.false\\.");
  private static final Pattern KEY = Pattern.compile("[\\p{L}\\p{N}_-]++");
  private static final Pattern ESCAPE = Pattern.compile("\\\\.");

  private final StringBuilder out = new StringBuilder();

  /** The brackets of the lists and inline tables that are open. */
  private final Deque<String> open = new ArrayDeque<>();

  /**
   * The text without the lines that hold at most a comment, and the number of each that is left.
   */
  private final StringBuilder compact = new StringBuilder();

  private final List<Integer> lineNumbers = new ArrayList<>();

  private boolean inValue;
  private int firstHeading = -1;

  public StandardToml(String typed) {
    Matcher token = TOKEN.matcher(typed);
    int lineStart = 0;
    int number = 1;
    while (token.find()) {
      out.append(respell(token));
      if (token.group().equals("\n")) {
        number = keep(out.substring(lineStart), number);
        lineStart = out.length();
      }
    }
    lineNumbers.add(keep(out.substring(lineStart), number));
  }

  /** Takes a line, with those that its strings run on to. Returns the number of the next. */
  private int keep(String lines, int number) {
    int next = number + (int) lines.chars().filter(c -> c == '\n').count();
    if (!lines.isBlank() && !lines.stripLeading().startsWith("#")) {
      compact.append(lines);
      IntStream.range(number, next).forEach(lineNumbers::add);
    }
    return next;
  }

  /**
   * The parser's time grows with the square of a run of empty lines or comments, which this lacks.
   */
  String compact() {
    return compact.toString();
  }

  /** The line of {@link #text} that a line of {@link #compact} is, both counted from 1. */
  int lineOf(int compactLine) {
    return lineNumbers.get(Math.min(compactLine, lineNumbers.size()) - 1);
  }

  public String text() {
    return out.toString();
  }

  /** Where in {@link #text} the first {@code [table]} starts, or else the end. */
  int firstHeading() {
    return firstHeading < 0 ? out.length() : firstHeading;
  }

  private String respell(Matcher token) {
    String text = token.group();
    if (token.group("fence") != null) {
      return "";
    } else if (token.group("mark") != null) {
      follow(text);
    } else if (token.group("basic") != null) {
      return withoutNeedlessEscapes(text);
    } else if (token.group("curly") != null) {
      return '"' + withoutNeedlessEscapes(token.group("curly")) + '"';
    } else if (token.group("curlyLiteral") != null) {
      return Documents.quoted(token.group("curlyLiteral"));
    } else if (token.group("bare") != null) {
      String plain = Typography.plain(text).replace('\f', ' ');
      return inValue ? value(plain) : keys(plain);
    }
    return text;
  }

  /** Keeps track of whether a key or a value comes next. */
  private void follow(String mark) {
    switch (mark) {
      case "=" -> inValue = true;
      case "[", "{" -> {
        if (inValue) {
          open.push(mark);
          inValue = mark.equals("[");
        } else if (firstHeading < 0) {
          firstHeading = out.length();
        }
      }
      case "]", "}" -> inValue = open.poll() != null;
      default -> inValue = "[".equals(open.peek());
    }
  }

  private static String withoutNeedlessEscapes(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape -> escape.group().matches("\\\\['“”]") ? escape.group().substring(1) : "$0");
  }

  /** Keys in other alphabets, such as a constant's Greek letter, need quotes. */
  private static String keys(String text) {
    return KEY.matcher(text).replaceAll(key -> key.group().matches("[\\w-]+") ? "$0" : "\"$0\"");
  }

  /** A value without quotes, with the spaces around it. */
  private String value(String text) {
    if (FLAG.matcher(text.strip()).matches()) {
      return text.replace(".", "").toLowerCase(Locale.ROOT);
    }
    if (!NUMBER.matcher(text.strip()).matches()
        || (followsDigitAndComma() && text.matches("0\\d.*"))) {
      return text;
    }
    return text.replaceFirst("[dD]", "e")
        .replaceFirst("^(\\s*+[-+]?)[0_]+(?=\\d)", "$1")
        .replaceFirst("(?<!\\d)\\.", "0.")
        .replaceFirst("\\.(?!\\d)", ".0");
  }

  /** In [1,000] and [0,05] the zeros show that the comma does not part two numbers. */
  private boolean followsDigitAndComma() {
    return out.substring(Math.max(0, out.length() - 2)).matches("\\d,");
  }
}
