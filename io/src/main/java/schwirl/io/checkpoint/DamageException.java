package schwirl.io.checkpoint;

/** Proof that a checkpoint is not as it was written. A failure to read it is no such proof. */
final class DamageException extends Exception {
  DamageException(String message) {
    super(message);
  }
}
