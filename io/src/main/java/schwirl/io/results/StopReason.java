package schwirl.io.results;

import java.util.Locale;

/** Why a run ended: the key {@code reason} of its summary. */
public enum StopReason {
  /** It has not ended, or was killed before it could say so. */
  RUNNING,
  /** It reached {@code time.end}, or the residual that {@code time.steady} asks for. */
  FINISHED,
  /** The flow was periodic for the periods that {@code time.settled} asks for. */
  SETTLED,
  /** The forces became constant while {@code time.settled} waited for them to be periodic. */
  STEADY,
  /** A signal, a stop request or the wall limit ended it, with a checkpoint. */
  INTERRUPTED,
  /** No step, however short, kept the density and the pressure positive and finite. */
  UNPHYSICAL,
  /** Newton's method or the Schwarz iteration did not converge. */
  NOT_CONVERGED,
  /** It took {@code time.max_steps} steps before it reached its goal. */
  STEP_LIMIT,
  /** A file could not be written. */
  IO_ERROR,
  /** A rank died, fell silent or met a fault of the program. */
  ABORTED;

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
