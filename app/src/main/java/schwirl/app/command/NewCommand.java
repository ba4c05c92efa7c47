package schwirl.app.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import schwirl.app.command.argument.BundledNames;
import schwirl.app.launch.Exit;
import schwirl.app.launch.RankContext;
import schwirl.app.screen.RunMessages;
import schwirl.io.InputException;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.Disk;

@Command(name = "new", description = "Writes a bundled case to a file, to edit.")
final class NewCommand implements Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "NAME",
      completionCandidates = BundledNames.class,
      description = "A name from \"schwirl cases\".")
  String name = "";

  @Parameters(index = "1", arity = "0..1", paramLabel = "FILE", description = "Default: NAME.toml.")
  Optional<Path> file = Optional.empty();

  @Option(names = "--overwrite", description = "Replaces the file if there is one.")
  boolean overwrite;

  @Override
  public int run(RankContext context) throws IOException, InputException {
    CaseText text = CaseText.bundled(name);
    Path target = file.orElse(Path.of(text.source()));
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS) && !overwrite) {
      throw new InputException(
          "%s exists already. Name another file after \"%s\", or replace it with --overwrite."
              .formatted(target, name));
    }
    Disk.replace(target, text.text().getBytes(UTF_8));
    context
        .screen()
        .say(
            "Wrote %s. Edit it, then: schwirl run %s"
                .formatted(target, RunMessages.forShell(target)));
    return Exit.FINISHED;
  }
}
