package schwirl.decomposition.subcycling;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import schwirl.decomposition.domain.GlobalSums;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.waveform.AndersonMixing;
import schwirl.decomposition.waveform.WaveformExchange;

/**
 * Switches {@link AndersonMixing} on for the rest of a span once its plain iterations prove slow.
 * Mixing takes a global sum in each iteration, and every group must then sweep in each, which does
 * not pay while the changes fall fast. All ranks come to the same answers.
 */
final class WaveformAcceleration {
  /** An iteration is slow if it leaves more than this share of the last one's change. */
  private static final double SLOW = 0.25;

  private final Level level;
  private final Communicator communicator;
  private final int[] colours;
  private final int lastColour;
  private final List<AndersonMixing> parts;
  private int remembered;
  private boolean active;

  /** Takes the colour of each group. */
  WaveformAcceleration(
      Level level, WaveformExchange exchange, Communicator communicator, int[] colours) {
    this.level = level;
    this.communicator = communicator;
    this.colours = colours.clone();
    lastColour = Arrays.stream(colours).max().orElseThrow();
    parts =
        level.locals().stream()
            .map(local -> new AndersonMixing(exchange, local.number(), local.subdomain().gas()))
            .toList();
  }

  /** Starts a span, or goes on with other steps. */
  void restart() {
    parts.forEach(AndersonMixing::forget);
    remembered = 0;
    active = false;
  }

  /** Whether every group must sweep for as long as any is due. */
  boolean isActive() {
    return active;
  }

  /**
   * Judges an iteration by the largest change in it and in the one before. The second iteration
   * says nothing, as its change is mostly the first guess's error on its way out.
   */
  void judge(double before, double change) {
    active |= remembered > 2 && change > SLOW * before;
  }

  /**
   * Takes the drafts of a colour that has swept, before they are published, and may mix them. The
   * last colour's are what the next iteration starts from. Collective.
   */
  void accelerate(int colour) {
    if (colour != lastColour) {
      return;
    }
    level.forEach(s -> ifMixed(s, AndersonMixing::remember));
    int differences = Math.min(remembered++, AndersonMixing.DEPTH);
    if (active) {
      double[] products =
          GlobalSums.everywhere(
              level::forEach,
              communicator,
              AndersonMixing.productCount(differences),
              (s, sums) ->
                  ifMixed(
                      s,
                      part -> {
                        double[] own = part.products();
                        for (int n = 0; n < own.length; n++) {
                          sums[n].add(own[n]);
                        }
                      }));
      double[] weights = AndersonMixing.weights(differences, products);
      level.forEach(s -> ifMixed(s, part -> part.mix(weights)));
    }
  }

  private void ifMixed(int s, Consumer<AndersonMixing> action) {
    if (colours[level.groupOf(s)] == lastColour) {
      action.accept(parts.get(s));
    }
  }
}
