package schwirl.analysis.page;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import schwirl.analysis.verify.ReferencePlots;
import schwirl.analysis.verify.RunResults;
import schwirl.analysis.verify.Series;
import schwirl.analysis.verify.Verdict;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.Expectation;

/**
 * The section of a report that sets a run's results beside the references of its case. A check that
 * the run has not come to is not counted as missed.
 *
 * @param finished whether the run ended by its own case, and was not stopped
 * @param time that it has come to
 * @param historyIsWhole whether no rows are lost
 */
record ReferenceSection(Case setup, boolean finished, double time, boolean historyIsWhole) {
  private static final String NOT_REACHED = "not reached";
  private static final String NOT_JUDGED = "not judged";

  /** Takes the last state, if it could be loaded. */
  void addTo(Page page, Optional<RunResults> results) throws IOException {
    List<List<String>> table =
        new ArrayList<>(List.of(List.of("Check", "Computed", "Reference", "Met", "Source")));
    ReferencePlots overlay = new ReferencePlots();
    boolean early = false;
    for (Expectation expected : setup.expectations()) {
      if (!expected.overrides().isEmpty()
          || !expected.coarse().isEmpty()
          || RunResults.fault(expected, setup).isPresent()) {
        continue;
      }
      boolean reached = reached(expected);
      early |= !reached;
      if (results.isEmpty()
          || (expected.subject() instanceof Expectation.InHistory && !historyIsWhole)) {
        table.add(Verdict.failed(expected, "no value").cells(reached ? NOT_JUDGED : NOT_REACHED));
        continue;
      }
      Series series = results.get().series(expected);
      overlay.add(expected, series);
      Verdict verdict = Verdict.of(expected, series);
      table.add(reached ? verdict.cells() : verdict.cells(NOT_REACHED));
    }
    page.section(
        "Results beside their references",
        "The references are those that the case file states, and may not hold for a case that was changed."
            + (early
                ? " A check that is not reached needs more of the run than there is; its value is the one so far."
                : ""),
        table,
        overlay.plots());
  }

  private boolean reached(Expectation expected) {
    boolean ended =
        finished
            && (setup.time().steady()
                || setup.time().settled() > 0
                || time >= setup.time().end()
                || Double.isInfinite(setup.time().end()));
    return switch (expected.subject()) {
      case Expectation.InHistory _ ->
          (!expected.data().isEmpty() && expected.take() == Expectation.Take.EACH)
              ? expected.data().getLast().along() <= time
              : expected.until() <= time || (ended && expected.since() <= time);
      case Expectation.InSummary(String key) ->
          ended
              && (setup.time().steady()
                  || !key.startsWith("forces.")
                  || setup.forces().averageFrom() <= time);
      case Expectation.OnWalls _, Expectation.InField _ -> ended;
    };
  }
}
