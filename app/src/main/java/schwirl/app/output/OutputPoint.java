package schwirl.app.output;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.stepping.RunProgress;

/** A point between two steps, at which outputs may be written. */
final class OutputPoint {
  private final Domain domain;
  private final RunProgress progress;
  private final Occasion occasion;
  private final Supplier<UnaryOperator<double[]>> staging;
  private @Nullable FlowView flow;
  private @Nullable UnaryOperator<double[]> keeper;

  OutputPoint(
      Domain domain,
      RunProgress progress,
      Occasion occasion,
      Supplier<UnaryOperator<double[]>> staging) {
    this.staging = staging;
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

  /**
   * Gives an array of the solver in a form that lasts until this point's files are written. All
   * observers share the copy of an array. The first call waits until the last copies are free.
   */
  UnaryOperator<double[]> keeper() {
    if (keeper == null) {
      keeper = staging.get();
    }
    return keeper;
  }
}
