package schwirl.io.casefile.toml;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What to do about a line that is not TOML. */
final class SyntaxAdvice {
  private record Rule(Pattern sign, String advice) {
    Rule(String sign, String advice) {
      this(Pattern.compile(sign), advice);
    }
  }

  /** The characters on either side of a fault that the rules look at. */
  private static final int REACH = 80;

  /** Signs in the parser's own message. */
  private static final List<Rule> BY_MESSAGE =
      List.of(
          new Rule("defined at", "Give each key and each table once, with its keys together."),
          new Rule(
              "escape sequence", "Write a backslash twice, or put the text in 'single quotes'."),
          new Rule(
              "Float is too|Integer is too",
              "Write a number between 1e-307 and 1e308, with an exponent."),
          new Rule(
              "expected (\"|')+ or a character", "Close the quotes on the line where they open."),
          new Rule(
              "end of (line|input), expected []}]",
              "Close each bracket, and put commas between entries."),
          new Rule(
              "end of (line|input), expected a value",
              "Give a value on the same line, or remove the key."));

  /** Signs in the line, in which a line break marks the place of the fault. */
  private static final List<Rule> BY_LINE =
      List.of(
          new Rule(
              "\\d\n[,'’]\\d|\\d,\n?0\n?\\d|\\d \n\\d{3}(?!\\d)|\\d\\.\\d{3}\n[.,]\\d|\\d,\\d+ *\n[,}]",
              "Write decimals with a point, as in 1.5, and thousands as 10000 or 10_000."),
          new Rule("(^| )\n(//|/\\*|[!%;])(?!\\s*$)", "Start a comment with #."),
          new Rule("\n[;,]\\s*(#.*)?$", "Remove that character, and keep one key on each line."),
          new Rule("^[^=]*\n:", "Write key = value."));

  /** Signs in the line, where the parser does not miss a comma. */
  private static final List<Rule> BY_VALUE =
      List.of(
          new Rule("=\\s*\n\\(.*,", "Write a list in square brackets, as in [1, 0]."),
          new Rule(
              "(?i)=\\s*\n(yes|no|on|off)\\b", "Write true or false, or put the text in quotes."),
          new Rule(
              "\\d ?\n[\\p{L}°][\\p{L}\\d/^]*\\s*(#.*)?$",
              "Leave out the unit, or put the whole value in quotes."),
          new Rule("^[^=\\[]*\n[^=]*$", "Write key = value, or start a comment with #."));

  private SyntaxAdvice() {}

  /** A sentence for the parser's {@code message} about a {@code column}, counted from 1. */
  static String on(String line, int column, String message) {
    int at =
        line.offsetByCodePoints(
            0, Math.clamp(column - 1, 0, line.codePointCount(0, line.length())));
    String marked =
        line.substring(Math.max(0, at - REACH), at)
            + "\n"
            + line.substring(at, Math.min(line.length(), at + REACH));
    return first(BY_MESSAGE, message)
        .or(() -> first(BY_LINE, marked))
        .or(
            () ->
                Optional.of("Put commas between entries, and quotes around expressions.")
                    .filter(_ -> message.contains("a comma")))
        .or(() -> first(BY_VALUE, marked))
        .orElse(
            message.matches(".*expected (a key|]|\\. or =|=).*")
                ? "Write [table], [[table]] or key = value, with no spaces inside a name."
                : "Put text and expressions in quotes, as in \"wall\" or \"2 * pi\", with one key on each line.");
  }

  private static Optional<String> first(List<Rule> rules, String text) {
    return rules.stream()
        .filter(rule -> rule.sign.matcher(text).find())
        .map(Rule::advice)
        .findFirst();
  }
}
