package schwirl.decomposition.implicit;

import schwirl.decomposition.transport.Ranks;

/**
 * What implicit steps have taken, as means over the subdomains. Work that was repeated counts.
 *
 * @param steps those that were kept
 * @param inner the Krylov iterations or sweeps of all linear solves
 */
public record Solves(double steps, double newton, double linear, double inner) {
  public static final Solves NONE = new Solves(0, 0, 0, 0);

  public Solves plus(Solves more) {
    return new Solves(
        steps + more.steps, newton + more.newton, linear + more.linear, inner + more.inner);
  }

  public Solves withSteps(double count) {
    return new Solves(count, newton, linear, inner);
  }

  /** Adds up all ranks' whole counts, and divides them among so many teams. Collective. */
  public Solves meanOver(int teams, Ranks ranks) {
    double[] sums = {steps, newton, linear, inner};
    ranks.add(sums);
    return new Solves(sums[0] / teams, sums[1] / teams, sums[2] / teams, sums[3] / teams);
  }
}
