package schwirl.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import schwirl.app.command.Commands;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.stepping.CouplingScheme;
import schwirl.io.InputException;
import schwirl.io.casefile.CaseReader;
import schwirl.io.casefile.Expectation;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.Disk;
import schwirl.solver.flux.FluxScheme;
import schwirl.solver.reconstruction.Limiter;
import schwirl.solver.reconstruction.ReconstructionScheme;
import schwirl.solver.time.Integrator;

/** Keeps the manual complete, its links whole and its examples valid. */
class ManualTest {
  private static final String WRONG = "unknown|not valid TOML";
  private static final String BLOCK =
      """

      [[block]]
      x = { range = [0, 4], cells = 8 }
      y = { range = [0, 4], cells = 8 }
      """;

  /** The case reader asks a table for each key by a literal. */
  @Test
  void everyKeyThatTheReaderAsksForIsInTheReference() throws IOException {
    String reference = Runs.read(Path.of("../docs/case-files.md"));
    List<String> keys =
        Disk.list(Path.of("../io/src/main/java/schwirl/io/casefile"), ".*\\.java").stream()
            .flatMap(
                file ->
                    Pattern.compile(
                            "(?:\\.get|Stream\\.of|SUBJECTS = List\\.of)\\(((?:\"[a-z_]+\",? ?)+)\\)")
                        .matcher(Runs.read(file))
                        .results())
            .flatMap(found -> Arrays.stream(found.group(1).replace("\"", "").split(", ")))
            .distinct()
            .toList();
    assertThat(keys)
        .hasSizeGreaterThan(80)
        .allSatisfy(key -> assertThat(reference).containsPattern("`\\[{0,2}" + key + "]{0,2}`"));
  }

  @Test
  void everyChoiceIsInTheReference() {
    assertThat(Runs.read(Path.of("../docs/case-files.md")))
        .contains(
            Stream.of(
                    Arrays.stream(FluxScheme.values()).map(FluxScheme::key),
                    Arrays.stream(ReconstructionScheme.values()).map(ReconstructionScheme::key),
                    Arrays.stream(Limiter.values()).map(Limiter::key),
                    Arrays.stream(Integrator.values()).map(Integrator::key),
                    Arrays.stream(CouplingScheme.values()).map(CouplingScheme::key),
                    FieldComponent.ALL.stream().map(FieldComponent::key),
                    Arrays.stream(Expectation.Take.values()).map(Expectation.Take::key))
                .flatMap(keys -> keys)
                .map(key -> "`" + key + "`")
                .toList());
  }

  @Test
  void everyCommandAndOptionIsInTheManual() {
    String manual = Runs.read(Path.of("../docs/commands.md"));
    new CommandLine(Commands.class)
        .getSubcommands()
        .forEach(
            (name, command) -> {
              assertThat(manual).contains("`" + name);
              command
                  .getCommandSpec()
                  .options()
                  .forEach(option -> assertThat(manual).contains("`" + option.longestName()));
            });
  }

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    for (ManualPage page : ManualPage.all()) {
      for (String link : page.links()) {
        String[] parts = link.split("#", -1);
        Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
        assertThat(target).as("%s in %s", link, page).exists();
        if (parts.length > 1) {
          assertThat(new ManualPage(target).anchors())
              .as("%s in %s", link, page)
              .contains(parts[1]);
        }
      }
    }
  }

  @Test
  void theIndexListsEveryPage() throws IOException {
    Path index = Path.of("../docs/README.md");
    assertThat(Disk.list(index.getParent(), "(?!README).*\\.md"))
        .map(page -> page.getFileName().toString())
        .isSubsetOf(new ManualPage(index).links());
  }

  /** A command in a block of another language would escape {@link ManualCommandsIT}. */
  @Test
  void everyExampleNamesAKnownLanguage() throws IOException {
    assertThat(examples())
        .allSatisfy(
            example ->
                assertThat(example.language())
                    .as(example.text())
                    .isIn("sh", "toml", "java", "math", "mermaid", "text"));
  }

  /** This is all that can be checked of the commands that need a cluster. */
  @Test
  void everyExampleUsesOptionsThatItsCommandHas() throws IOException {
    Map<String, CommandLine> known = new CommandLine(Commands.class).getSubcommands();
    Pattern call = Pattern.compile("(?:\\./schwirl|schwirl\\.jar) ([a-z]+)(.*)");
    assertThat(
            examples().stream()
                .flatMap(example -> example.commands().stream())
                .flatMap(command -> call.matcher(command).results()))
        .hasSizeGreaterThan(40)
        .allSatisfy(
            found ->
                assertThat(known)
                    .hasEntrySatisfying(
                        found.group(1),
                        command ->
                            assertThat(found.group(2).split(" "))
                                .filteredOn(word -> word.startsWith("--"))
                                .isSubsetOf(command.getCommandSpec().optionsMap().keySet())));
  }

  /** Most examples are only part of a case, so keys may be missing, but none may be wrong. */
  @Test
  void everyTomlExampleHasValidSyntaxAndKnownKeys() throws IOException {
    assertThat(examples())
        .filteredOn(example -> example.language().equals("toml"))
        .hasSizeGreaterThan(20)
        .allSatisfy(
            example -> {
              String errors = errorsIn(example.text());
              assertThat(errors).doesNotContainPattern(WRONG);
              example.fileName().ifPresent(_ -> assertThat(errors).isEmpty());
            });
  }

  @Test
  void aMistakeInAPartOfACaseIsFound() {
    assertThat(
            List.of(
                "[scheme]\nlimitter = 'mc'",
                "[scheme]\nlimiter = 'mcc'",
                "[boundary]\nx_min = { type = 'wall', temprature = 1 }",
                "[[probe]]\nplace = [1, 1]",
                "[time]\nend = "))
        .allSatisfy(part -> assertThat(errorsIn(part)).containsPattern(WRONG));
  }

  private static List<ManualPage.Example> examples() throws IOException {
    return ManualPage.all().stream().flatMap(page -> page.examples().stream()).toList();
  }

  /** The reader needs a block before it looks at anything that depends on the dimension. */
  private static String errorsIn(String text) {
    try {
      CaseReader.read(
          new CaseText("example", text.contains("[[block]]") ? text : text + BLOCK), List.of());
      return "";
    } catch (InputException e) {
      return String.valueOf(e.getMessage());
    }
  }
}
