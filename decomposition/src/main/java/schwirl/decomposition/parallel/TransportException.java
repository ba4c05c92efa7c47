package schwirl.decomposition.parallel;

import org.jspecify.annotations.Nullable;

/** The message-passing library has failed. */
public final class TransportException extends RuntimeException {
  public TransportException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
