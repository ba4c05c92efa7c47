package schwirl.decomposition.diagnostics.field;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One number for each cell: a quantity, or a component of one. */
public record FieldComponent(String key, Quantity quantity, int component) {
  /** The velocity is {@code u}, {@code v} and {@code w}, and the vorticity is its part along z. */
  public static final List<FieldComponent> ALL =
      Arrays.stream(Quantity.values())
          .filter(quantity -> quantity != Quantity.MEAN_VELOCITY)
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

  /** Those of one state, which need no statistics. */
  public static final List<FieldComponent> INSTANTANEOUS =
      ALL.stream().filter(field -> !field.quantity.statistical()).toList();

  /** The one of {@link #ALL} that has a key. */
  public static Optional<FieldComponent> named(String key) {
    return ALL.stream().filter(field -> field.key.equals(key)).findFirst();
  }

  /** The part of a quantity that a picture shows. */
  public static FieldComponent of(Quantity quantity) {
    return new FieldComponent(
        quantity.key(),
        quantity,
        quantity == Quantity.VORTICITY || quantity == Quantity.MEAN_VORTICITY ? 2 : 0);
  }
}
