package schwirl.app.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What the launcher hands its ranks, as one word that neither {@code mpirun} nor {@code mpjrun} can
 * split or take for its own option.
 *
 * @param token marks the lines that the ranks send back
 * @param elapsed since the launcher started
 */
record LaunchArguments(String token, Duration elapsed, List<String> arguments) {
  private static final String PREFIX = "ticket:";

  static Optional<LaunchArguments> in(List<String> arguments) {
    if (arguments.size() != 1 || !arguments.getFirst().matches(PREFIX + "\\w+:\\d+(:[\\w-]*)*")) {
      return Optional.empty();
    }
    List<String> parts = List.of(arguments.getFirst().split(":", -1));
    return Optional.of(
        new LaunchArguments(
            parts.get(1),
            Duration.ofMillis(Long.parseLong(parts.get(2))),
            parts.stream().skip(3).map(LaunchArguments::decode).toList()));
  }

  String word() {
    return PREFIX
        + token
        + ":"
        + elapsed.toMillis()
        + arguments.stream().map(argument -> ":" + encode(argument)).collect(Collectors.joining());
  }

  static String encode(String text) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(UTF_8));
  }

  static String decode(String word) {
    return new String(Base64.getUrlDecoder().decode(word), UTF_8);
  }
}
