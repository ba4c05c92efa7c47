package schwirl.api;

import java.util.List;
import java.util.TreeSet;
import schwirl.io.Spelling;
import schwirl.io.file.FlatJson;

/** How a run ended: the contents of its {@code summary.json}. */
public final class Result {
  private final FlatJson summary;

  Result(FlatJson summary) {
    this.summary = summary;
  }

  /** False if the flow diverged, or the run was stopped. */
  public boolean finished() {
    return summary.text("status").equals("finished");
  }

  /** Why the flow diverged; otherwise empty. */
  public String message() {
    return summary.text("message");
  }

  /** The doubts about the run that its summary lists, each with its remedy. */
  public List<String> notices() {
    return summary.list("notices");
  }

  /**
   * A number of the summary, such as {@code "steps"} or {@code "forces.cylinder.strouhal"}. NaN
   * where the summary has null.
   *
   * @throws IllegalArgumentException if the summary has no such key
   */
  public double number(String key) {
    if (!summary.has(key)) {
      throw new IllegalArgumentException(
          "The summary has no \"%s\". %s"
              .formatted(key, Spelling.hint(key, new TreeSet<>(summary.values().keySet()))));
    }
    return summary.number(key);
  }
}
