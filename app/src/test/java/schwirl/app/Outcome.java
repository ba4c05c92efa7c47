package schwirl.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What a command did. */
public record Outcome(int status, String out, String err) {
  /** Flattens lists, and turns paths and numbers into words. */
  public static List<String> words(Object... arguments) {
    return Arrays.stream(arguments)
        .flatMap(
            argument ->
                argument instanceof List<?> list
                    ? words(list.toArray()).stream()
                    : Stream.of(argument.toString()))
        .toList();
  }

  /** Asserts the exit status, and that the user saw no stack trace. */
  public Outcome exits(int expected) {
    assertThat(status).as(out + err).isEqualTo(expected);
    assertThat(out + err).doesNotContain("\tat ");
    return this;
  }
}
