package schwirl.decomposition.diagnostics.field;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One number for each cell: a quantity, or a component of one. */
public record FieldComponent(String key, Quantity quantity, int component) {
  /** The velocity is {@code u}, {@code v} and {@code w}, and the vorticity is its part along z. */
  public static final List<FieldComponent> ALL =
      Arrays.stream(Quantity.values())
          .flatMap(
              quantity ->
                  quantity == Quantity.VELOCITY
                      ? IntStream.range(0, 3)
                          .mapToObj(
                              axis ->
                                  new FieldComponent(
                                      "uvw".substring(axis, axis + 1), quantity, axis))
                      : Stream.of(of(quantity)))
          .toList();

  /** The part of a quantity that a picture shows. */
  public static FieldComponent of(Quantity quantity) {
    return new FieldComponent(quantity.key(), quantity, quantity == Quantity.VORTICITY ? 2 : 0);
  }
}
