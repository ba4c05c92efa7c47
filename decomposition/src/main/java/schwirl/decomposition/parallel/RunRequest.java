package schwirl.decomposition.parallel;

/** What any rank can ask of the whole run. A later one includes those before it. */
public enum RunRequest {
  NONE,
  /** For the live page. */
  PICTURE,
  CHECKPOINT,
  STOP
}
