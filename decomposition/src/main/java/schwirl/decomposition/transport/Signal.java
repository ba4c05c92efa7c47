package schwirl.decomposition.transport;

/** What any rank can ask of the whole run. A later one includes those before it. */
public enum Signal {
  NONE,
  /** For the live page. */
  PICTURE,
  CHECKPOINT,
  STOP
}
