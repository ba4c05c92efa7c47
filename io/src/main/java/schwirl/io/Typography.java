package schwirl.io;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Undoes what word processors, web pages and PDF files do to text that is copied from them. */
public final class Typography {
  private static final Pattern SPACE = Pattern.compile("\\p{Zs}");

  /** Zero-width spaces, soft hyphens, byte-order marks and marks of writing direction. */
  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");

  /** The minus sign, and the hyphens and dashes that editors put in its place. */
  private static final Pattern MINUS = Pattern.compile("[\\u2010-\\u2014\\u2212\\uFE63]");

  /** The wide forms of letters, digits and signs that East Asian keyboards give. */
  private static final Pattern WIDE = Pattern.compile("[\\uFF01-\\uFF5E]");

  private Typography() {}

  /** The text with the spaces, minus signs and letters of ASCII, and nothing invisible. */
  public static String plain(String text) {
    String visible = INVISIBLE.matcher(text).replaceAll("");
    String narrow =
        WIDE.matcher(visible)
            .replaceAll(
                wide ->
                    Matcher.quoteReplacement(
                        Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)));
    return MINUS.matcher(SPACE.matcher(narrow).replaceAll(" ")).replaceAll("-");
  }
}
