package schwirl.solver.subdomain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import schwirl.solver.cut.CutCells;
import schwirl.solver.cut.stencil.CutGrid;
import schwirl.solver.grid.Grid;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.Slot;
import schwirl.solver.time.StepHistory;

/**
 * Estimates the local errors of a subdomain's BDF2 steps by Milne's device: the error is a known
 * multiple of the solution's distance from the parabola through the three states before it.
 *
 * <p>Each whole cell counts alike, so the estimate is most careful where the mesh is. A piece of a
 * cut cell counts by the square of its volume fraction, as Newton's method leaves tiny ones rough.
 */
public final class StepErrors {
  /** A piece with a smaller volume fraction does not count towards the extremes. */
  private static final double SMALL = 0.01;

  /**
   * What a step has shown. Each array has an entry for each variable.
   *
   * @param squares the sums of the squared errors; 0 if there were too few states to tell
   * @param unevenness the error over that of the same step after others of its own length
   * @param cells the sum of the weights of those squares
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Estimate(
      double start,
      double step,
      double[] squares,
      double unevenness,
      double cells,
      double[] least,
      double[] greatest) {}

  private final Subdomain subdomain;
  private final List<Estimate> estimates = new ArrayList<>();
  private boolean wanted;

  StepErrors(Subdomain subdomain) {
    this.subdomain = subdomain;
  }

  /** Until this is called, nothing is estimated. */
  public void enable() {
    wanted = true;
  }

  /**
   * Estimates the error of the iterate, which solves a step. Any earlier attempt at that step, and
   * what followed it, is forgotten.
   */
  public void estimate(double start, double step) {
    if (!wanted) {
      return;
    }
    estimates.removeIf(estimate -> estimate.start + estimate.step / 2 >= start);
    StepHistory history = subdomain.history();
    boolean known = history.availableDegree() == StepHistory.HIGHEST_DEGREE;
    Sums sums = new Sums(history.extrapolation(history.availableDegree(), step), known);
    CutCells cuts = subdomain.cutCells();
    Grid grid = subdomain.grid();
    double[] whole = new double[grid.owned().x1()];
    for (int k = 0; k < grid.owned().z1(); k++) {
      for (int j = 0; j < grid.owned().y1(); j++) {
        Arrays.fill(whole, 1);
        if (cuts != null) {
          cuts.cells().clearAllButWhole(whole, 0, j, k);
        }
        sums.add(grid.index(0, j, k), whole);
      }
    }
    if (cuts != null) {
      for (CutGrid.Piece piece : cuts.cells().pieces()) {
        sums.add(piece.index(), new double[] {piece.cell().volume() / piece.cell().fullVolume()});
      }
    }
    double factor = known ? history.errorFactor(step) : 0;
    estimates.add(
        new Estimate(
            start,
            step,
            Arrays.stream(sums.squares).map(sum -> factor * factor * sum).toArray(),
            known ? history.unevenness(step) : 1,
            sums.cells,
            sums.least,
            sums.greatest));
  }

  /** The estimates since the last call, in order of time. */
  public List<Estimate> take() {
    List<Estimate> taken = List.copyOf(estimates);
    estimates.clear();
    return taken;
  }

  private final class Sums {
    final StepHistory.Weights parabola;
    final double[] iterate = subdomain.cells(Bdf2.ITERATE).raw();
    final double[] current = subdomain.cells(Slot.CURRENT).raw();
    final double[] previous;
    final double[] earlier;
    final double[] squares = new double[subdomain.variables()];
    final double[] least = squares.clone();
    final double[] greatest = squares.clone();
    double cells;

    Sums(StepHistory.Weights parabola, boolean known) {
      this.parabola = parabola;
      // A slot that holds no state may hold anything.
      previous = known ? subdomain.cells(subdomain.previous()).raw() : current;
      earlier = known ? subdomain.cells(Bdf2.EARLIER).raw() : current;
      Arrays.fill(least, Double.POSITIVE_INFINITY);
      Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    }

    /** Adds the volumes that are stored from an index on, and have these volume fractions. */
    void add(int first, double[] fractions) {
      for (double fraction : fractions) {
        cells += fraction * fraction;
      }
      for (int v = 0; v < squares.length; v++) {
        add(v, first + v * subdomain.grid().variableStride(), fractions);
      }
    }

    private void add(int variable, int first, double[] fractions) {
      double sum = 0;
      double low = least[variable];
      double high = greatest[variable];
      for (int i = 0, at = first; i < fractions.length; i++, at++) {
        double value = iterate[at];
        if (fractions[i] > 0) {
          double miss =
              fractions[i]
                  * (value
                      - current[at]
                      - parabola.previous() * (previous[at] - current[at])
                      - parabola.earlier() * (earlier[at] - previous[at]));
          sum += miss * miss;
        }
        if (fractions[i] > SMALL) {
          low = value < low ? value : low;
          high = value > high ? value : high;
        }
      }
      squares[variable] += sum;
      least[variable] = low;
      greatest[variable] = high;
    }
  }
}
