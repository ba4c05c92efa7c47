package schwirl.io.expression;

/** Why a text is not an expression, and what to do about it. */
public final class ExpressionException extends Exception {
  ExpressionException(String message) {
    super(message);
  }
}
