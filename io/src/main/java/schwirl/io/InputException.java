package schwirl.io;

/** Bad input. Each line of the message names a place, a cause and a remedy. */
public final class InputException extends Exception {
  public InputException(String message) {
    super(message);
  }
}
