package schwirl.app.output;

/** Why the outputs of a run are being asked whether they are due. */
public enum Occasion {
  /** The run has started or taken a step, and the {@link Schedule} decides. */
  STEP,
  /** The same, with a checkpoint asked for by the user or the wall clock. */
  CHECKPOINT_REQUEST,
  /** The next step has failed, so the last good state is kept whatever the schedule says. */
  DIVERGED,
  /** The run has finished or diverged, and its last state is already stored. */
  END
}
