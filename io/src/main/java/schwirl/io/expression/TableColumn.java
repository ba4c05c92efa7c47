package schwirl.io.expression;

/** A column of a table, which an expression may name as a function. */
public sealed interface TableColumn {
  /** One with a number in each row. */
  record Numbers(PiecewiseLinear function) implements TableColumn {}

  /** One of notes, or with a gap. That is a fault only if it is used. */
  record Unusable(String reason) implements TableColumn {}
}
