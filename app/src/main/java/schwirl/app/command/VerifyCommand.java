package schwirl.app.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import schwirl.analysis.verify.VerdictTable;
import schwirl.app.command.argument.BundledNames;
import schwirl.app.launch.Exit;
import schwirl.app.launch.RankContext;
import schwirl.app.launch.Resources;
import schwirl.app.run.CaseVerification;
import schwirl.app.run.NewRun;
import schwirl.app.run.RunPlan;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.RunFolder;

@Command(
    name = "verify",
    description = "Runs cases against the values that they expect.",
    sortOptions = false)
final class VerifyCommand implements Subcommand {
  @Parameters(
      paramLabel = "CASE",
      completionCandidates = BundledNames.class,
      description =
          "Case files or bundled cases, each with all its checks. Default: the quick checks of all bundled cases.")
  List<String> names = new ArrayList<>();

  @Option(names = "--all", description = "Adds the long checks of the bundled cases.")
  boolean all;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the runs, the table and the pictures. Default: runs/verify.")
  Path out = Path.of("runs", "verify");

  @Option(
      names = "--overwrite",
      description = "Replaces runs in that folder that verify did not make.")
  boolean overwrite;

  @Mixin CaseOptions options = new CaseOptions();

  @Override
  public int run(RankContext context) throws IOException, InputException {
    if (options.ranks.orElse(1) != 1) {
      throw new InputException(
          "verify runs on threads, which give the same bits as ranks. Leave --ranks out.");
    }
    RunPlan.WorkerLayout workers = options.workforce(1, Resources.here());
    List<CaseVerification> trials = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (String given : new LinkedHashSet<>(names.isEmpty() ? CaseText.BUNDLED : names)) {
      CaseText text = names.isEmpty() ? CaseText.bundled(given) : CaseText.find(given);
      String name = text.name();
      for (int n = 2; !taken.add(name); n++) {
        name = text.name() + "-" + n;
      }
      trials.add(
          new CaseVerification(
              text, name, out, options.overrides, workers, all || !names.isEmpty()));
    }
    VerdictTable table = new VerdictTable(out);
    for (RunFolder folder : trials.stream().flatMap(trial -> trial.folders().stream()).toList()) {
      NewRun.checkFolder(folder, overwrite || Files.exists(table.file()));
    }
    table.write();
    context.screen().say("  %-4s  %-42s  %-24s  %s".formatted("", "check", "computed", "expected"));
    for (CaseVerification trial : trials) {
      trial.run(context.screen(), table);
    }
    context
        .screen()
        .say(
            "%s, in %s. The table and the pictures are in %s."
                .formatted(
                    table.misses() == 0
                        ? "All " + MessageFormats.count(table.count(), "check") + " met"
                        : table.misses()
                            + " of "
                            + MessageFormats.count(table.count(), "check")
                            + " missed",
                    MessageFormats.duration(context.elapsed().toMillis() / 1e3),
                    out));
    return table.misses() == 0 ? Exit.FINISHED : Exit.FAILED;
  }
}
