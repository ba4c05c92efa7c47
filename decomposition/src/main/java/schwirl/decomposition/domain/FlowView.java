package schwirl.decomposition.domain;

/**
 * A domain's current state with all its ghosts filled, as gradients and face fluxes need. Only
 * {@link Domain#view} makes one, and it holds until the state changes.
 */
public final class FlowView {
  private final Domain domain;
  private final double time;

  FlowView(Domain domain, double time) {
    this.domain = domain;
    this.time = time;
  }

  public Domain domain() {
    return domain;
  }

  public double time() {
    return time;
  }
}
