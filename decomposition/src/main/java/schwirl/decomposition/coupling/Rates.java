package schwirl.decomposition.coupling;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import schwirl.decomposition.Domain;
import schwirl.decomposition.partition.Teams;

/** How fast the gas of each team is, as the rate that divides the CFL number to give its step. */
final class Rates {
  /**
   * A step may exceed the CFL number by this factor, or up to the scheme's limit if that is more.
   */
  private static final double MARGIN = 1.15;

  /** A failed window may raise a rate by at most this factor, since what it saw may be nonsense. */
  private static final double MOST_LEARNT = 4;

  private final Domain domain;
  private final Teams teams;
  private final List<Tier> tiers;
  private final boolean local;
  private final double breakingPoint;
  private double[] rates;

  /** Without {@code local}, every team goes by the fastest. */
  Rates(Domain domain, Teams teams, List<Tier> tiers, StepSize size, boolean local) {
    this.domain = domain;
    this.teams = teams;
    this.tiers = tiers;
    this.local = local;
    breakingPoint =
        size instanceof StepSize.Cfl(double number)
            ? Math.max(MARGIN * number, domain.scheme().stableCfl(domain.physics().gas()))
            : Double.MAX_VALUE;
    rates = new double[teams.count()];
  }

  double limit(int team, StepSize size) {
    return size.at(rates[team]);
  }

  /** The longest step that all teams of each tier may take. */
  double[] tierLimits(StepSize size) {
    return tiers.stream()
        .mapToDouble(
            tier -> tier.teams().mapToDouble(team -> limit(team, size)).min().orElseThrow())
        .toArray();
  }

  /** Takes the rates of the current state. Collective. */
  void measure() {
    adopt(gather((tier, s) -> tier.stations().get(s).subdomain().rate(), false));
  }

  /** Takes the rates at the end of a window, unless that must be redone. Collective. */
  void conclude(Span span) throws Setback {
    double[] found = gather((tier, s) -> tier.stations().get(s).subdomain().rate(), false);
    if (Arrays.stream(found).anyMatch(rate -> rate == Stages.FAILED)) {
      throw tiers.getLast().failure(span.end());
    }
    if (found[teams.count()] > breakingPoint) {
      throw new Setback(Setback.Cause.TOO_FAST, DivergedException.tooFast(span));
    }
    adopt(found);
  }

  /**
   * After a failed window: takes the rates that it met, if they broke the CFL limit. Collective.
   */
  boolean learn() {
    double[] found = gather(Tier::peak, true);
    if (found[teams.count()] <= breakingPoint) {
      return false;
    }
    Arrays.setAll(
        found,
        team ->
            team < rates.length
                ? Math.clamp(found[team], rates[team], MOST_LEARNT * rates[team])
                : 0);
    adopt(found);
    return true;
  }

  private void adopt(double[] found) {
    rates = Arrays.copyOf(found, teams.count());
    if (!local) {
      Arrays.fill(rates, Arrays.stream(rates).max().orElseThrow());
    }
  }

  /**
   * The largest of each team, and then the largest CFL number; with {@code finite}, of the stations
   * that did not fail.
   */
  private double[] gather(ToDoubleBiFunction<Tier, Integer> rate, boolean finite) {
    double[] found = new double[teams.count() + 1];
    for (Tier tier : tiers) {
      double[] own = new double[tier.stations().size()];
      tier.forEach(s -> own[s] = rate.applyAsDouble(tier, s));
      for (int s = 0; s < own.length; s++) {
        if (!finite || own[s] != Stages.FAILED) {
          found[tier.teamOf(s)] = Math.max(found[tier.teamOf(s)], own[s]);
          found[teams.count()] = Math.max(found[teams.count()], tier.courant(s));
        }
      }
    }
    domain.ranks().maxWithSignals(found);
    return found;
  }
}
