package schwirl.app.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import schwirl.analysis.page.Page;
import schwirl.analysis.page.RunPage;
import schwirl.analysis.scaling.ScalingReport;
import schwirl.analysis.scaling.ScalingTable;
import schwirl.analysis.scaling.Study;
import schwirl.analysis.study.ParameterStudy;
import schwirl.analysis.verify.RunResults;
import schwirl.app.command.argument.ReferenceOption;
import schwirl.app.launch.Exit;
import schwirl.app.launch.RankContext;
import schwirl.app.run.LastState;
import schwirl.app.screen.Screen;
import schwirl.app.study.StudyOutput;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.SerialTransport;
import schwirl.io.InputException;
import schwirl.io.casefile.CaseReader;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;

@Command(
    name = "report",
    description = "Writes report.html, one self-contained page, for a run or a study.")
final class ReportCommand implements Subcommand {
  @Parameters(paramLabel = "DIR", description = "The folder of a run or of a study.")
  Path path = Path.of("");

  @Mixin ReferenceOption references = new ReferenceOption();

  @Override
  public int run(RankContext context) throws IOException, InputException {
    Optional<ParameterStudy> study = ParameterStudy.in(path);
    if (study.isPresent()) {
      StudyOutput.replaceReferences(study.get(), references.given());
      StudyOutput.write(study.get(), context.screen());
      return Exit.FINISHED;
    }
    if (!references.given().isEmpty()) {
      throw new InputException("--reference is for the folder of a sweep or of a grid study.");
    }
    if (Files.exists(Study.planIn(path))) {
      return ofStudy(Study.in(path), context.screen());
    }
    RunFolder folder = new RunFolder(path);
    if (!Files.exists(folder.summary())
        && !(Files.exists(folder.caseFile()) && Files.exists(folder.history()))) {
      throw new InputException(
          path + " holds no run and no study. Give the output folder of one, such as runs/NAME.");
    }
    write(ofRun(folder, context.screen()), path, context.screen());
    return Exit.FINISHED;
  }

  private static Page ofRun(RunFolder folder, Screen screen) throws IOException, InputException {
    List<String> notices = new ArrayList<>();
    LastState last;
    try {
      last =
          LastState.of(
              folder, new Communicator(new SerialTransport()), (_, notice) -> notices.add(notice));
    } catch (InputException | IOException e) {
      RunPage page =
          new RunPage(
              folder, CaseReader.read(CaseText.read(folder.caseFile()), List.of()), screen::warn);
      notices.forEach(page::noteMissing);
      page.noteMissing(
          "The last state cannot be loaded, so it is not shown and no check is judged. "
              + (e instanceof IOException failure ? Disk.describe(failure) : e.getMessage()));
      return page.build(Optional.empty());
    }
    try (last) {
      RunPage page = new RunPage(folder, last.setup(), screen::warn);
      notices.forEach(page::noteMissing);
      return page.build(Optional.of(new RunResults(folder, last.setup(), last.flow())));
    }
  }

  /** Gathers a study's runs into its tables, its picture and its page. Returns the exit status. */
  static int ofStudy(Study study, Screen screen) throws IOException, InputException {
    ScalingTable table = new ScalingTable(study);
    table.write();
    ScalingReport report = new ScalingReport(table);
    report.draw(screen::warn);
    screen.say(report.text());
    if (table.lacksNetwork()) {
      screen.warn(
          "Nothing is predicted, as no run has measured the network. Give scale --latency and --bandwidth.");
    }
    write(report.page(), study.folder(), screen);
    return table.sameBits() ? Exit.FINISHED : Exit.FAILED;
  }

  private static void write(Page page, Path folder, Screen screen) throws IOException {
    Path file = new RunFolder(folder).report();
    Disk.replace(file, page.html().getBytes(UTF_8));
    screen.say("Wrote " + file + ".");
  }
}
