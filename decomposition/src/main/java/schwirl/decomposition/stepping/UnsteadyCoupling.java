package schwirl.decomposition.stepping;

/** A coupling that follows the true time, and that a {@link Lookahead} can steer. */
public interface UnsteadyCoupling extends Coupling {
  /** The longest time that the next advance may cover. */
  double reach();

  /** The longest step that any subdomain of any rank may take in it. */
  default double longestStep() {
    return reach();
  }

  /** The longest step that one of this rank's subdomains may take in it. Any thread may ask. */
  default double longestStep(int subdomain) {
    return reach();
  }

  /**
   * Moves the clock, by no more than rounding, past a switch of the boundaries or sources, and
   * forgets the steps before it. Collective.
   */
  void resumeAt(double time);
}
