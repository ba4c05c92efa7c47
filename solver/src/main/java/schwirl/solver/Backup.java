package schwirl.solver;

import org.jspecify.annotations.Nullable;
import schwirl.solver.boundary.State;

/** A copy of a subdomain's state that it can go back to. */
public final class Backup {
  private final Subdomain subdomain;
  private final State current;
  private final @Nullable State previous;
  private double lastStep;

  /** With {@code whole}, it keeps the state before the last step too. */
  public Backup(Subdomain subdomain, boolean whole) {
    this.subdomain = subdomain;
    current = subdomain.state(0).twin();
    previous = whole ? current.twin() : null;
  }

  public void save() {
    current.copy(subdomain.state(0));
    if (previous != null) {
      previous.copy(subdomain.state(subdomain.previous()));
      lastStep = subdomain.lastStep();
    }
  }

  public void restore() {
    subdomain.state(0).copy(current);
    if (previous != null) {
      subdomain.state(subdomain.previous()).copy(previous);
    }
    subdomain.setLastStep(lastStep);
  }
}
