package schwirl.app.command.argument;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that lays references over the results of a study. */
public final class ReferenceOption {
  @Option(
      names = "--reference",
      paramLabel = "[LABEL:]KEY=FORMULA|FILE",
      description =
          "Compares a result with a formula of the constants, or with the points in a file. Repeatable. Replaces the study's references; \"none\" removes them.")
  List<String> given = new ArrayList<>();

  public List<String> given() {
    return given;
  }
}
