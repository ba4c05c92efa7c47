package schwirl.io.fields;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One number for each cell: a quantity, or a component of one. */
public record Scalar(String key, Quantity quantity, int component) {
  /** The velocity is {@code u}, {@code v} and {@code w}, and the vorticity is its part along z. */
  public static final List<Scalar> ALL =
      Arrays.stream(Quantity.values())
          .flatMap(
              quantity ->
                  quantity == Quantity.VELOCITY
                      ? IntStream.range(0, 3)
                          .mapToObj(
                              axis -> new Scalar("uvw".substring(axis, axis + 1), quantity, axis))
                      : Stream.of(of(quantity)))
          .toList();

  /** The part of a quantity that a picture shows. */
  public static Scalar of(Quantity quantity) {
    return new Scalar(quantity.key(), quantity, quantity == Quantity.VORTICITY ? 2 : 0);
  }
}
