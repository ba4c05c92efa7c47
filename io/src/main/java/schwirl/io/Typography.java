package schwirl.io;

import java.util.regex.Pattern;

/** Undoes what word processors, web pages and PDF files do to text that is copied from them. */
public final class Typography {
  private static final Pattern SPACE = Pattern.compile("\\p{Zs}");

  /** Zero-width spaces, soft hyphens, byte-order marks and marks of writing direction. */
  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");

  /** The minus sign, and the hyphens and dashes that editors put in its place. */
  private static final Pattern MINUS = Pattern.compile("[\\u2010-\\u2014\\u2212\\uFE63\\uFF0D]");

  private Typography() {}

  /** The text with the keyboard's spaces and minus signs, and without invisible characters. */
  public static String plain(String text) {
    String visible = INVISIBLE.matcher(text).replaceAll("");
    return MINUS.matcher(SPACE.matcher(visible).replaceAll(" ")).replaceAll("-");
  }
}
