package schwirl.decomposition.stepping.control;

import static schwirl.solver.physics.VariableLayout.ENERGY;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.GlobalSums;
import schwirl.solver.subdomain.StepErrors.Estimate;

/**
 * The local error of the steps that have just been solved, as a root mean square relative to the
 * {@link VariableRanges}. In a window, each subdomain counts with its worst step.
 *
 * <p>Under {@code low_mach} the steps are meant to pass over sound, which would otherwise hold them
 * short for as long as it rings. So the share of the error that sound accounts for is multiplied by
 * the Mach number. That share shows in the energy, whose error in slow flow is that of the
 * pressure.
 *
 * @param error as estimated
 * @param evenError as it would have been after steps of the same length
 * @param sound as in {@link StepControl}
 */
record ErrorNorm(double error, double evenError, double sound, Survey survey) {
  /** An error of this share of a variable's typical size is always allowed: it may be rounding. */
  private static final double ROUNDING = 1e-12;

  /**
   * Standing sound is all motion twice in a period. So its share is overestimated by this factor,
   * and then forgotten by the next from step to step.
   */
  private static final double SOUND_MARGIN = 2;

  private static final double SOUND_MEMORY = 0.8;

  /** The least factor on the error of sound. */
  private static final double LEAST_MACH = 0.01;

  /**
   * The largest values of any subdomain.
   *
   * @param step the length of a step
   * @param steps their count
   * @param time that they covered
   * @param inverseDt the CFL number of a unit step of the current state
   * @param extremes as in {@link StepControl}, with those of these steps
   */
  record Survey(double step, int steps, double time, double inverseDt, List<Double> extremes) {}

  /** Takes the estimates from the subdomains. Collective. */
  static ErrorNorm of(Domain domain, StepControl before, double tolerance) {
    List<List<Estimate>> estimates =
        domain.subdomains().stream().map(subdomain -> subdomain.errors().take()).toList();
    Survey survey = survey(domain, estimates, before.extremes());
    VariableRanges ranges =
        new VariableRanges(domain.physics().gas(), survey.extremes, ROUNDING / tolerance);
    int variables = domain.layout().count();
    ToDoubleFunction<Estimate> squares =
        e -> IntStream.range(0, variables).mapToDouble(v -> ranges.relative(e.squares(), v)).sum();
    double[] sums =
        GlobalSums.everywhere(
            domain,
            4,
            (s, into) -> {
              List<Estimate> own = estimates.get(s);
              into[0].add(variables * largest(own, Estimate::cells));
              into[1].add(largest(own, squares));
              into[2].add(
                  largest(own, e -> squares.applyAsDouble(e) / e.unevenness() / e.unevenness()));
              into[3].add(largest(own, e -> ranges.relative(e.squares(), ENERGY)));
            });
    // In sound, the relative errors of density and momentum are each that of the energy over gamma.
    double gamma = domain.physics().gas().gamma();
    double share = sums[1] == 0 ? 0 : (1 + 2 / (gamma * gamma)) * sums[3] / sums[1];
    double sound = Math.max(SOUND_MARGIN * Math.min(share, 1), SOUND_MEMORY * before.sound());
    double mach = domain.scheme().lowMach() ? Math.max(ranges.mach(), LEAST_MACH) : 1;
    double weight = (1 - Math.min(sound, 1) * (1 - mach * mach)) / sums[0];
    return new ErrorNorm(Math.sqrt(weight * sums[1]), Math.sqrt(weight * sums[2]), sound, survey);
  }

  private static Survey survey(Domain domain, List<List<Estimate>> estimates, List<Double> known) {
    int extremes = 2 * domain.layout().count();
    double[][] each = new double[estimates.size()][extremes + 4];
    domain.forEach(
        s -> {
          List<Estimate> own = estimates.get(s);
          Arrays.fill(each[s], -Double.MAX_VALUE);
          for (Estimate estimate : own) {
            for (int n = 0; n < extremes; n += 2) {
              each[s][n] = Math.max(each[s][n], -estimate.least()[n / 2]);
              each[s][n + 1] = Math.max(each[s][n + 1], estimate.greatest()[n / 2]);
            }
          }
          each[s][extremes] = largest(own, Estimate::step);
          each[s][extremes + 1] = own.size();
          each[s][extremes + 2] = own.stream().mapToDouble(Estimate::step).sum();
          each[s][extremes + 3] = domain.subdomains().get(s).inverseDt();
        });
    double[] most = new double[extremes + 4];
    Arrays.setAll(most, n -> n < known.size() ? known.get(n) : -Double.MAX_VALUE);
    for (double[] own : each) {
      Arrays.setAll(most, n -> Math.max(most[n], own[n]));
    }
    domain.communicator().allReduceMax(most);
    return new Survey(
        most[extremes],
        (int) most[extremes + 1],
        most[extremes + 2],
        most[extremes + 3],
        Arrays.stream(most, 0, extremes).boxed().toList());
  }

  private static double largest(List<Estimate> estimates, ToDoubleFunction<Estimate> value) {
    return estimates.stream().mapToDouble(value).max().orElse(0);
  }
}
