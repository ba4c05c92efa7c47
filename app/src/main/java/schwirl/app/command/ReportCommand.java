package schwirl.app.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import schwirl.analysis.compare.ComparedRun;
import schwirl.analysis.compare.ComparisonPage;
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
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.SerialTransport;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.CaseReader;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;

@Command(
    name = "report",
    description =
        "Writes report.html, one self-contained page, for a run or a study. Several runs are laid over each other.")
final class ReportCommand implements Subcommand {
  /** What is made of a run's case, its last state if that can be loaded, and the notices. */
  private interface Reading<T> {
    T of(Case setup, Optional<FlowView> last, List<String> notices) throws IOException;
  }

  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "The folder of a run or of a study; or those of several runs, to compare.")
  List<Path> paths = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The page for several runs. Default: comparison.html.")
  Optional<Path> out = Optional.empty();

  @Mixin ReferenceOption references = new ReferenceOption();

  @Override
  public int run(RankContext context) throws IOException, InputException {
    Screen screen = context.screen();
    Path path = paths.getFirst();
    Optional<ParameterStudy> study = paths.size() == 1 ? ParameterStudy.in(path) : Optional.empty();
    if (study.isEmpty() && !references.given().isEmpty()) {
      throw new InputException("--reference is for the folder of a sweep or of a grid study.");
    }
    if (paths.size() > 1) {
      compare(screen);
    } else if (out.isPresent()) {
      throw new InputException(
          "--out is for a comparison of several runs. The report of one is written in its folder.");
    } else if (study.isPresent()) {
      StudyOutput.replaceReferences(study.get(), references.given(), screen);
      StudyOutput.write(study.get(), screen);
    } else if (Files.exists(Study.planIn(path))) {
      return ofStudy(Study.in(path), screen);
    } else {
      RunFolder folder = runIn(path);
      write(ofRun(folder, screen), folder.report(), screen);
    }
    return Exit.FINISHED;
  }

  private static RunFolder runIn(Path path) throws InputException {
    RunFolder folder = new RunFolder(path);
    if (Files.exists(Study.planIn(path))) {
      throw new InputException(
          path
              + " holds a study, and only runs can be compared. Those of a sweep or a grid study are in its folder runs.");
    }
    if (!Files.exists(folder.summary())
        && !(Files.exists(folder.caseFile()) && Files.exists(folder.history()))) {
      throw new InputException(
          path + " holds no run and no study. Give the output folder of one, such as runs/NAME.");
    }
    return folder;
  }

  private void compare(Screen screen) throws IOException, InputException {
    Path file = out.orElse(Path.of("comparison.html"));
    if (!file.toString().matches("(?is).*\\.html?")) {
      throw new InputException("--out names a page, so it must end in .html, unlike " + file + ".");
    }
    if (!Files.isDirectory(file.toAbsolutePath().resolveSibling(""))) {
      throw new InputException(
          "--out %s lies in no folder that exists. Make the folder first.".formatted(file));
    }
    Set<Path> seen = new HashSet<>();
    for (Path path : paths) {
      if (!seen.add(runIn(path).path().toRealPath())) {
        throw new InputException(path + " is given twice. Give each run once.");
      }
    }
    List<ComparedRun> runs = new ArrayList<>();
    for (String name : ComparedRun.names(paths)) {
      RunFolder folder = new RunFolder(paths.get(runs.size()));
      runs.add(
          read(
              folder,
              "",
              (setup, last, notices) -> ComparedRun.of(name, folder, setup, last, notices)));
    }
    ComparisonPage comparison = new ComparisonPage(runs);
    comparison.missing().forEach(screen::warn);
    screen.say(comparison.text());
    write(comparison.page(), file, screen);
  }

  private static Page ofRun(RunFolder folder, Screen screen) throws IOException, InputException {
    return read(
        folder,
        " and no check is judged",
        (setup, last, notices) -> {
          RunPage page = new RunPage(folder, setup, screen::warn);
          notices.forEach(page::noteMissing);
          return page.build(last.map(flow -> new RunResults(folder, setup, flow)));
        });
  }

  /** Takes words on what else is lost along with a last state. */
  private static <T> T read(RunFolder folder, String loss, Reading<T> reading)
      throws IOException, InputException {
    List<String> notices = new ArrayList<>();
    LastState last;
    try {
      last =
          LastState.of(
              folder, new Communicator(new SerialTransport()), (_, notice) -> notices.add(notice));
    } catch (InputException | IOException e) {
      notices.add(
          "The last state cannot be loaded, so it is not shown%s. %s"
              .formatted(
                  loss,
                  e instanceof IOException failure ? Disk.describe(failure) : e.getMessage()));
      return reading.of(
          CaseReader.read(CaseText.read(folder.caseFile()), List.of()), Optional.empty(), notices);
    }
    try (last) {
      return reading.of(last.setup(), Optional.of(last.flow()), notices);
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
    write(report.page(), new RunFolder(study.folder()).report(), screen);
    return table.sameBits() ? Exit.FINISHED : Exit.FAILED;
  }

  private static void write(Page page, Path file, Screen screen) throws IOException {
    Disk.replace(file, page.html().getBytes(UTF_8));
    screen.say("Wrote " + file + ".");
  }
}
