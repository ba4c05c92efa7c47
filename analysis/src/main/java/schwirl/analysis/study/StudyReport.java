package schwirl.analysis.study;

import java.util.List;
import java.util.Map;
import schwirl.analysis.page.Page;
import schwirl.analysis.plot.Plot;

/** What is made of the runs of a sweep or of a grid study. */
public interface StudyReport {
  /** The name of its table's file. */
  String tableName();

  /** The text of that file. */
  String csv();

  /** A figure for each result that has something to show, by its key. */
  Map<String, Plot> figures();

  /** What to doubt about the study as a whole. */
  default List<String> notices() {
    return List.of();
  }

  /** For the screen. */
  String text();

  Page page();
}
