package schwirl.app.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import schwirl.analysis.plot.Plot;
import schwirl.analysis.study.ParameterStudy;
import schwirl.analysis.study.References;
import schwirl.analysis.study.RunRecord;
import schwirl.analysis.study.StudyReport;
import schwirl.analysis.study.StudyResults;
import schwirl.analysis.study.convergence.ConvergenceReport;
import schwirl.analysis.study.sweep.SweepReport;
import schwirl.app.screen.Screen;
import schwirl.io.InputException;
import schwirl.io.file.Disk;
import schwirl.io.file.FlatJson;
import schwirl.io.file.RunFolder;

/** Gathers the runs of a sweep or of a grid study into its table, its figures and its page. */
public final class StudyOutput {
  private StudyOutput() {}

  /** Gives a stored study these references in place of its own, unless none is given. */
  public static void replaceReferences(ParameterStudy study, List<String> options, Screen screen)
      throws IOException, InputException {
    if (!options.isEmpty()) {
      References.parse(
              options, study, study.keysOf(study.runs().getFirst()), summaries(study), screen::warn)
          .write(study.folder());
    }
  }

  /** Those of the runs that have finished. */
  static List<FlatJson> summaries(ParameterStudy study) {
    return RunRecord.all(study).stream()
        .filter(RunRecord::finished)
        .map(RunRecord::summary)
        .toList();
  }

  /** Writes them, and shows the results with all that there is to doubt about them. */
  public static void write(ParameterStudy study, Screen screen) throws IOException, InputException {
    StudyResults results = StudyResults.of(study);
    StudyReport report =
        switch (study.kind()) {
          case SWEEP -> new SweepReport(results);
          case CONVERGE -> new ConvergenceReport(results);
        };
    Path table = study.folder().resolve(report.tableName());
    Disk.replace(table, report.csv().getBytes(UTF_8));
    Map<String, Plot> figures = report.figures();
    results.draw(figures, screen::warn);
    RunFolder folder = new RunFolder(study.folder());
    Disk.replace(folder.report(), report.page().html().getBytes(UTF_8));
    if (!results.finished().isEmpty()) {
      screen.say(report.text());
    }
    results.notices().forEach(screen::warn);
    report.notices().forEach(screen::warn);
    screen.say(
        figures.isEmpty()
            ? "Wrote %s and %s.".formatted(table, folder.report())
            : "Wrote %s, %s and the figures in %s."
                .formatted(table, folder.report(), folder.pictures()));
  }
}
