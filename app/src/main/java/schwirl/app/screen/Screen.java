package schwirl.app.screen;

/** Where messages go. Any thread may call it. */
public interface Screen {
  /** For the ranks that do not talk to the user. */
  Screen SILENT = (_, _) -> {};

  /** The kinds of message. */
  enum Kind {
    /** Results, for standard output. */
    RESULT,
    /** Notices and errors, for standard error. */
    NOTICE
  }

  void show(Kind kind, String text);

  /** For a run that is part of something larger: it shows notices alone. */
  default Screen withoutResults() {
    return (kind, text) -> {
      if (kind == Kind.NOTICE) {
        show(kind, text);
      }
    };
  }

  default void say(String text) {
    show(Kind.RESULT, text);
  }

  default void warn(String text) {
    show(Kind.NOTICE, text);
  }

  /**
   * Shows how far the run has come, on a screen that has a place for that.
   *
   * @param share of the run that is done, from 0 to 1
   * @param detail a few words on where it stands
   */
  default void progress(double share, String detail) {}
}
