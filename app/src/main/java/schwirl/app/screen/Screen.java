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
    NOTICE,
    /** The share of the run that is done, a space, and a few words on where it stands. */
    PROGRESS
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

  default void progress(double share, String detail) {
    show(Kind.PROGRESS, share + " " + detail);
  }
}
