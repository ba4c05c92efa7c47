package schwirl.app.run;

import java.util.ArrayList;
import java.util.List;
import schwirl.decomposition.Domain;
import schwirl.decomposition.coupling.Clock;
import schwirl.decomposition.measure.BoundaryCheck;
import schwirl.decomposition.measure.SlowFlow;
import schwirl.io.casefile.Case;

/** The doubts that the last state of a run raises. */
final class FlowNotices {
  private FlowNotices() {}

  /**
   * Plain sentences, each doubt with its remedy. Collective; the ghosts are set, and the root's
   * list is the one that is reported.
   */
  static List<String> of(Case setup, Domain domain, Clock clock) {
    List<String> notices = new ArrayList<>();
    SlowFlow.notice(domain, setup.initial(), clock.time(), setup.time().steady())
        .ifPresent(notices::add);
    notices.addAll(BoundaryCheck.notices(domain, clock.time()));
    return notices;
  }
}
