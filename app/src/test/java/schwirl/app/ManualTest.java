package schwirl.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import schwirl.app.command.Commands;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.stepping.CouplingScheme;
import schwirl.io.casefile.Expectation;
import schwirl.io.file.Disk;
import schwirl.solver.flux.FluxScheme;
import schwirl.solver.reconstruction.Limiter;
import schwirl.solver.reconstruction.ReconstructionScheme;
import schwirl.solver.time.Integrator;

/** Keeps the manual complete. */
class ManualTest {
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
    String manual =
        Runs.read(Path.of("../docs/commands.md")) + Runs.read(Path.of("../docs/scaling.md"));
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
  void everyLinkLeadsToAFile() throws IOException {
    for (Path page :
        Stream.concat(
                Stream.of(Path.of("../README.md")),
                Disk.list(Path.of("../docs"), ".*\\.md").stream())
            .toList()) {
      Pattern.compile("]\\(([^)#:]+)[)#]")
          .matcher(Runs.read(page))
          .results()
          .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
  }
}
