package schwirl.analysis.study.convergence;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * What the finest grids say of a result, by the procedure of Celik and others (2008). A figure that
 * cannot be had is NaN.
 *
 * @param extrapolated Richardson's limit
 * @param gci Roache's grid convergence index on the finest grid, as a share of the finest value
 * @param uncertainty of the finest value, in its own units. Outside the asymptotic range it is no
 *     less than the spread of the three finest values.
 */
public record GridConvergence(
    double finest,
    double order,
    double extrapolated,
    double gci,
    double uncertainty,
    GridBehaviour behaviour) {
  /** Roache's factors of safety, with an observed order and with an assumed one. */
  private static final double SAFETY = 1.25;

  private static final double SAFETY_OF_TWO_GRIDS = 3;

  private static final double LEAST_PLAUSIBLE = 0.5;
  private static final double MOST_DRIFT = 0.5;

  /** Orders are sought within this distance of zero. */
  private static final double WIDEST = 50;

  /**
   * A result on one grid.
   *
   * @param size of the cells, in any unit
   * @param interval half the value's 95% interval; NaN if it has none
   */
  public record Sample(double size, double value, double interval) {
    private double doubt() {
      return interval > 0 ? interval : 0;
    }
  }

  /**
   * Of a result whose limit is not known.
   *
   * @param samples from the finest grid to the coarsest
   * @param noise a change that means nothing
   * @param formalOrder that of the scheme
   */
  public static GridConvergence of(List<Sample> samples, double noise, int formalOrder) {
    List<Sample> grids = finestThree(samples);
    if (grids.size() < 2) {
      return without(samples, Double.NaN, Double.NaN, GridBehaviour.TOO_FEW_VALUES);
    }
    Sample fine = grids.getFirst();
    DoubleSummaryStatistics values = grids.stream().mapToDouble(Sample::value).summaryStatistics();
    double spread = values.getMax() - values.getMin();
    double last = grids.get(1).value - fine.value;
    if (Math.abs(last) <= noise) {
      // A value that moved and then stood still may have done so by chance.
      double gci = spread <= noise ? 0 : spread / Math.abs(fine.value);
      return new GridConvergence(
          fine.value,
          Double.NaN,
          fine.value,
          gci,
          Math.max(spread, fine.doubt()),
          spread <= noise ? GridBehaviour.UNCHANGED : GridBehaviour.IMPLAUSIBLE_ORDER);
    }
    boolean blurred =
        IntStream.range(1, grids.size())
            .anyMatch(n -> withinIntervals(grids.get(n - 1), grids.get(n)));
    if (grids.size() == 2) {
      GridConvergence assumed = extrapolate(grids, Math.min(formalOrder, 2), SAFETY_OF_TWO_GRIDS);
      return assumed.judged(
          Double.NaN, spread, blurred ? GridBehaviour.WITHIN_INTERVALS : GridBehaviour.TWO_GRIDS);
    }
    double ratio = (grids.get(2).value - grids.get(1).value) / last;
    double order =
        order(ratio, grids.get(1).size / fine.size, grids.get(2).size / grids.get(1).size);
    GridBehaviour behaviour =
        blurred ? GridBehaviour.WITHIN_INTERVALS : judge(ratio, order, formalOrder);
    if (order > 0) {
      return extrapolate(grids, order, SAFETY).judged(order, spread, behaviour);
    }
    return without(
        samples,
        order,
        behaviour == GridBehaviour.DIVERGING ? Double.NaN : Math.max(spread, fine.doubt()),
        behaviour);
  }

  private static GridBehaviour judge(double ratio, double order, int formalOrder) {
    if (ratio < 0) {
      return GridBehaviour.OSCILLATING;
    }
    if (ratio == 0 || order <= 0) {
      return GridBehaviour.DIVERGING;
    }
    return order >= LEAST_PLAUSIBLE && order <= formalOrder + 1
        ? GridBehaviour.ASYMPTOTIC
        : GridBehaviour.IMPLAUSIBLE_ORDER;
  }

  /** Of a norm of the error. Its limit is zero, so two grids give its order. */
  public static GridConvergence ofError(List<Sample> samples, double noise) {
    List<Sample> grids = finestThree(samples);
    if (grids.size() < 2) {
      return without(samples, Double.NaN, Double.NaN, GridBehaviour.TOO_FEW_VALUES);
    }
    double finest = grids.getFirst().value;
    if (finest <= noise) {
      return new GridConvergence(
          finest, Double.NaN, 0, Double.NaN, finest, GridBehaviour.UNCHANGED);
    }
    double order = slope(grids.get(0), grids.get(1));
    GridBehaviour behaviour = GridBehaviour.ASYMPTOTIC;
    if (order <= 0) {
      behaviour = GridBehaviour.DIVERGING;
    } else if (grids.size() == 2) {
      behaviour = GridBehaviour.TWO_GRIDS;
    } else if (order < LEAST_PLAUSIBLE) {
      behaviour = GridBehaviour.IMPLAUSIBLE_ORDER;
    } else if (Math.abs(order - slope(grids.get(1), grids.get(2))) > MOST_DRIFT) {
      behaviour = GridBehaviour.DRIFTING_ORDER;
    }
    return new GridConvergence(
        finest, order, order > 0 ? 0 : Double.NaN, Double.NaN, finest, behaviour);
  }

  /** The same with no figure but the finest value, as the grids' values cannot be compared. */
  GridConvergence atDifferentTimes() {
    return new GridConvergence(
        finest, Double.NaN, Double.NaN, Double.NaN, Double.NaN, GridBehaviour.DIFFERENT_TIMES);
  }

  private static List<Sample> finestThree(List<Sample> samples) {
    return samples.stream().takeWhile(sample -> Double.isFinite(sample.value)).limit(3).toList();
  }

  private static double slope(Sample fine, Sample coarse) {
    return StrictMath.log(coarse.value / fine.value) / StrictMath.log(coarse.size / fine.size);
  }

  private static boolean withinIntervals(Sample fine, Sample coarse) {
    return Math.abs(coarse.value - fine.value) < StrictMath.hypot(fine.doubt(), coarse.doubt());
  }

  /**
   * Solves {@code |ratio| = fine^p (coarse^p - s) / (fine^p - s)} for the order p, where s is the
   * sign of the ratio. Celik takes the order's absolute value, which would hide a divergence.
   *
   * @param ratio of the change between the coarser grids to that between the finer
   * @param fine the ratio of the cell sizes of the finer two, as {@code coarse} is of the coarser
   */
  private static double order(double ratio, double fine, double coarse) {
    double fineLog = StrictMath.log(fine);
    double coarseLog = StrictMath.log(coarse);
    double shift = ratio > 0 ? 0 : 2;
    UnivariateFunction excess =
        p ->
            p * fineLog
                + StrictMath.log(
                    p == 0 && ratio > 0
                        ? coarseLog / fineLog
                        : (StrictMath.expm1(p * coarseLog) + shift)
                            / (StrictMath.expm1(p * fineLog) + shift))
                - StrictMath.log(Math.abs(ratio));
    if (excess.value(-WIDEST) * excess.value(WIDEST) < 0) {
      double order = new BrentSolver(1e-13).solve(1000, excess, -WIDEST, WIDEST);
      return Math.abs(order) < 1e-9 ? 0 : order;
    }
    return Double.NaN;
  }

  private static GridConvergence extrapolate(List<Sample> grids, double order, double safety) {
    Sample fine = grids.getFirst();
    Sample next = grids.get(1);
    double correction =
        (fine.value - next.value) / StrictMath.expm1(order * StrictMath.log(next.size / fine.size));
    double band = safety * Math.abs(correction);
    return new GridConvergence(
        fine.value,
        order,
        fine.value + correction,
        band / Math.abs(fine.value),
        StrictMath.hypot(band, fine.doubt()),
        GridBehaviour.ASYMPTOTIC);
  }

  private GridConvergence judged(double observed, double spread, GridBehaviour found) {
    return new GridConvergence(
        finest,
        observed,
        extrapolated,
        gci,
        found.trusted() ? uncertainty : Math.max(uncertainty, spread),
        found);
  }

  private static GridConvergence without(
      List<Sample> samples, double order, double uncertainty, GridBehaviour behaviour) {
    return new GridConvergence(
        samples.getFirst().value, order, Double.NaN, Double.NaN, uncertainty, behaviour);
  }
}
