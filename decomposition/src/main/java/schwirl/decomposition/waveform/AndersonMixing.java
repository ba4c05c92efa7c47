package schwirl.decomposition.waveform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import schwirl.solver.physics.Gas;

/**
 * One subdomain's part in Anderson's acceleration of the fixed-point iteration {@code W = G(W)} on
 * the waveforms. In place of the last result G(W), it publishes the combination of the last results
 * whose changes {@code G(W) - W} combine to the least norm. This is the interface quasi-Newton
 * method IQN-ILS, and on a linear problem it follows GMRES.
 *
 * <p>The caller adds up all subdomains' {@link #products}, so that all mix with the same weights.
 */
public final class AndersonMixing {
  /** The most past iterates that are combined with the newest. */
  public static final int DEPTH = 8;

  /**
   * A difference is left out if the newer ones span it to this square of a sine. Sweeps are solved
   * inexactly, so what remains of it is noise.
   */
  private static final double FILTER = 1e-4;

  /** An iteration's results and changes, each with an array for each waveform. */
  private record Iterate(List<double[]> results, List<double[]> changes) {}

  private final List<WaveformTransfer> waveforms;
  private final Gas gas;

  /** The newest first. */
  private final List<Iterate> iterates = new ArrayList<>();

  /** For the waveforms that a subdomain of this rank gives to ghosts. */
  public AndersonMixing(WaveformExchange exchange, int number, Gas gas) {
    waveforms = exchange.ghostsFrom(number);
    this.gas = gas;
  }

  /** Drops the past iterates, as their window or their steps are no longer those in hand. */
  public void forget() {
    iterates.clear();
  }

  /** Takes the drafts as the newest results. They must not have been published yet. */
  public void remember() {
    Iterate newest = new Iterate(new ArrayList<>(), new ArrayList<>());
    for (int w = 0; w < waveforms.size(); w++) {
      double[] results = waveforms.get(w).samples();
      // A sweep that has failed may lack its inner stage. It is rejected after the exchange.
      int length = iterates.isEmpty() ? results.length : iterates.getFirst().results.get(w).length;
      newest.results.add(Arrays.copyOf(results, length));
      newest.changes.add(Arrays.copyOf(waveforms.get(w).changes(gas), length));
    }
    iterates.addFirst(newest);
    if (iterates.size() > DEPTH + 1) {
      iterates.removeLast();
    }
  }

  /** The number of {@link #products} of so many differences. */
  public static int productCount(int differences) {
    return (differences + 1) * (differences + 2) / 2;
  }

  /**
   * The lower triangle, row by row, of the inner products of these vectors: the differences between
   * successive changes from the newest on, and last the newest change itself.
   */
  public double[] products() {
    int count = iterates.size() - 1;
    double[] products = new double[productCount(count)];
    double[][] vectors = new double[count + 1][];
    for (int w = 0; w < waveforms.size(); w++) {
      vectors[count] = iterates.getFirst().changes.get(w);
      for (int j = 0; j < count; j++) {
        vectors[j] = iterates.get(j).changes.get(w).clone();
        add(vectors[j], -1, iterates.get(j + 1).changes.get(w));
      }
      for (int i = 0, at = 0; i <= count; i++) {
        for (int j = 0; j <= i; j++, at++) {
          for (int n = 0; n < vectors[i].length; n++) {
            products[at] += vectors[i][n] * vectors[j][n];
          }
        }
      }
    }
    return products;
  }

  /**
   * The weights of the differences that come nearest to the newest change, by Cholesky's method on
   * the normal equations. A difference that is filtered out gets 0.
   */
  public static double[] weights(int differences, double[] products) {
    double[][] factor = new double[differences + 1][differences + 1];
    for (int i = 0, at = 0; i <= differences; i++) {
      for (int j = 0; j <= i; j++, at++) {
        double rest = products[at];
        for (int k = 0; k < j; k++) {
          rest -= factor[i][k] * factor[j][k];
        }
        if (j < i) {
          factor[i][j] = factor[j][j] > 0 ? rest / factor[j][j] : 0;
        } else {
          factor[i][i] = rest > FILTER * products[at] ? Math.sqrt(rest) : 0;
        }
      }
    }
    double[] weights = new double[differences];
    for (int j = differences - 1; j >= 0; j--) {
      double rest = factor[differences][j];
      for (int i = j + 1; i < differences; i++) {
        rest -= factor[i][j] * weights[i];
      }
      weights[j] = factor[j][j] > 0 ? rest / factor[j][j] : 0;
    }
    return weights;
  }

  /** Takes the differences between successive results off the drafts, with these weights. */
  public void mix(double[] weights) {
    for (int w = 0; w < waveforms.size(); w++) {
      double[] mixed = iterates.getFirst().results.get(w).clone();
      for (int j = 0; j < weights.length; j++) {
        double[] difference = iterates.get(j).results.get(w).clone();
        add(difference, -1, iterates.get(j + 1).results.get(w));
        add(mixed, -weights[j], difference);
      }
      waveforms.get(w).replaceSamples(mixed);
    }
  }

  private static void add(double[] to, double weight, double[] other) {
    for (int n = 0; n < to.length; n++) {
      to[n] += weight * other[n];
    }
  }
}
