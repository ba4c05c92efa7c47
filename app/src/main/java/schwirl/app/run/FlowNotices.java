package schwirl.app.run;

import java.util.ArrayList;
import java.util.List;
import schwirl.decomposition.diagnostics.notice.BoundaryCheck;
import schwirl.decomposition.diagnostics.notice.SlowFlowCheck;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.casefile.Case;

/** The doubts that the last state of a run raises. */
final class FlowNotices {
  private FlowNotices() {}

  /**
   * Plain sentences, each doubt with its remedy. Collective; the ghosts are set, and the root's
   * list is the one that is reported.
   */
  static List<String> of(Case setup, Domain domain, RunProgress progress, boolean finished) {
    List<String> notices = new ArrayList<>();
    SlowFlowCheck.notice(domain, setup.initial(), progress.time(), setup.time().steady())
        .ifPresent(notices::add);
    // A run that was cut short has not had the time that its boundaries may need.
    if (finished) {
      notices.addAll(BoundaryCheck.notices(domain, progress.time()));
    }
    return notices;
  }
}
