package schwirl.app.output;

import org.jspecify.annotations.Nullable;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.stepping.RunProgress;

/** A point between two steps, at which outputs may be written. */
final class OutputPoint {
  private final Domain domain;
  private final RunProgress progress;
  private final Occasion occasion;
  private @Nullable FlowView flow;

  OutputPoint(Domain domain, RunProgress progress, Occasion occasion) {
    this.domain = domain;
    this.progress = progress;
    this.occasion = occasion;
  }

  RunProgress progress() {
    return progress;
  }

  Occasion occasion() {
    return occasion;
  }

  /** The flow. Collective: the first call costs a halo exchange, which all observers then share. */
  FlowView flow() {
    if (flow == null) {
      flow = domain.view(progress.time());
    }
    return flow;
  }
}
