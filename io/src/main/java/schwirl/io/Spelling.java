package schwirl.io;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the word that a user mistyped. A user who follows a hint to a word of another meaning gets
 * a wrong answer, so a doubtful hint is not given.
 */
public final class Spelling {
  /** Up to this length, one other letter tends to make another word: cos and cot, hllc and hlle. */
  private static final int SHORT = 4;

  /** From this length, a word is still recognised with two slips in it. */
  private static final int LONG = 10;

  /** Terms that mean something of their own, though they are a slip away from another. */
  private static final List<String> TERMS = List.of("entropy", "eno", "hll");

  private Spelling() {}

  /**
   * A sentence that offers the known word of which this is a likely typo, or else lists them all.
   */
  public static String hint(String word, Collection<String> known) {
    if (known.isEmpty()) {
      return "Remove it.";
    }
    return intended(word, known)
        .map(near -> "Did you mean \"" + near + "\"?")
        .orElseGet(() -> "Choose from: " + String.join(", ", known) + ".");
  }

  private static Optional<String> intended(String word, Collection<String> known) {
    // One letter in the other case is another symbol, as T is to t.
    if (word.length() < 2 || word.length() > 100) {
      return Optional.empty();
    }
    List<String> typed = parts(word);
    return only(known.stream().filter(near -> sameLetters(typed, parts(near))).toList())
        .or(() -> only(known.stream().filter(near -> mistyped(typed, parts(near))).toList()));
  }

  private static Optional<String> only(List<String> words) {
    return words.stream().findFirst().filter(first -> words.stream().allMatch(first::equals));
  }

  private static List<String> parts(String name) {
    return List.of(Typography.plain(name).toLowerCase(Locale.ROOT).split("[-_. ]+", -1));
  }

  private static boolean sameLetters(List<String> typed, List<String> known) {
    return String.join("", typed).equals(String.join("", known));
  }

  /** Each part is judged alone, so that a long name does not excuse min for max, or x for y. */
  private static boolean mistyped(List<String> typed, List<String> known) {
    return typed.size() == known.size()
        && IntStream.range(0, typed.size()).allMatch(n -> mistyped(typed.get(n), known.get(n)));
  }

  private static boolean mistyped(String typed, String known) {
    if (lookAlike(typed).equals(lookAlike(known))) {
      return true;
    }
    return slipped(typed, known)
        && TERMS.stream().noneMatch(term -> !term.equals(known) && mayMean(typed, term));
  }

  private static boolean mayMean(String typed, String term) {
    return term.equals(typed) || (term.length() > SHORT && slipped(typed, term));
  }

  private static String lookAlike(String word) {
    return word.length() < 2 ? word : word.replace('0', 'o').replace('1', 'l');
  }

  private static boolean slipped(String typed, String known) {
    // Another number names another thing: weno3 and weno5, log2 and log.
    if (!typed.replaceAll("\\D", "").equals(known.replaceAll("\\D", ""))) {
      return false;
    }
    int length = Math.min(typed.length(), known.length());
    int slips = distance(typed, known);
    if (length > SHORT) {
      return slips <= (length < LONG ? 1 : 2);
    }
    boolean dropped = typed.length() < known.length();
    boolean swappedOrDoubled = letters(typed).equals(letters(known));
    return length > 2 && slips == 1 && (dropped || swappedOrDoubled || typed.equals(known + "s"));
  }

  private static List<Integer> letters(String word) {
    return word.chars().distinct().sorted().boxed().toList();
  }

  /** The letters to add, drop, change or swap with a neighbour. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
