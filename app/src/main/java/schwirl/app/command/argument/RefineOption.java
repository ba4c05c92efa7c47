package schwirl.app.command.argument;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Option;
import schwirl.io.InputException;
import schwirl.io.casefile.refine.MeshRefinement;
import schwirl.io.casefile.toml.CaseKeys;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.casefile.toml.Range;

/** The option that makes a case's mesh finer or coarser. */
public final class RefineOption {
  @Option(
      names = "--refine",
      paramLabel = "F",
      description =
          "Multiplies every cell count by F, such as 2, 1.5 or 1/2, and keeps the grading.")
  Optional<String> given = Optional.empty();

  /** The number that a factor's text stands for. */
  public static double factor(String text) throws InputException {
    double factor = CaseKeys.number(text, Map.of()).orElse(Double.NaN);
    if (!Range.POSITIVE.holds(factor)) {
      throw new InputException(
          "--refine takes a factor above 0, such as 2, 1.5 or 1/2, not \"%s\".".formatted(text));
    }
    return factor;
  }

  public boolean isGiven() {
    return given.isPresent();
  }

  /** Adds the override for it, if it is given, to the other overrides of a case. */
  public void addTo(List<String> overrides, CaseText text) throws InputException {
    if (given.isPresent()) {
      overrides.add(MeshRefinement.override(text, overrides, factor(given.get())));
    }
  }
}
