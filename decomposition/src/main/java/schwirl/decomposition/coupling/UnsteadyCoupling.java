package schwirl.decomposition.coupling;

/** A coupling that follows the true time, and that a {@link Lookahead} can steer. */
interface UnsteadyCoupling extends Coupling {
  /** The longest time that the next advance may cover. */
  double reach();

  /** The longest step that one of this rank's subdomains may take in it. Any thread may ask. */
  double longestStep(int subdomain);

  /**
   * Moves the clock, by no more than rounding, past a switch of the boundaries or sources, and
   * forgets the steps before it. Collective.
   */
  void resumeAt(double time);
}
