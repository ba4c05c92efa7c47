package schwirl.decomposition.exchange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import schwirl.solver.Subdomain;
import schwirl.solver.grid.Side;
import schwirl.solver.time.Integrator;

/**
 * What has crossed a subdomain's borders with other teams since the window began, and what its own
 * cells have been paid towards the difference.
 */
public final class Account {
  /** One side's flux, and its integral over time after each stage of the step in hand. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Tally(Slab flux, Slab total, double[][] stages) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Debt(Correction correction, double[] paid, List<Feed> feeds) {}

  private final Subdomain subdomain;
  private final double[] weights;
  private final Map<Side, Slab> totals = new EnumMap<>(Side.class);
  private final List<Tally> tallies = new ArrayList<>();
  private final List<Debt> debts = new ArrayList<>();

  /** The totals and the payments, and their copies for going back. */
  private final List<double[]> books = new ArrayList<>();

  private final List<double[]> saved = new ArrayList<>();

  Account(Subdomain subdomain, Integrator integrator) {
    this.subdomain = subdomain;
    weights = integrator.weights();
  }

  /** The integral over time of the flux on a side. */
  Slab total(Side side, Slab flux) {
    return totals.computeIfAbsent(
        side,
        _ -> {
          Slab total = new Slab(flux.box(), flux.variables());
          tallies.add(new Tally(flux, total, new double[weights.length][total.values().length]));
          keep(total.values());
          return total;
        });
  }

  private void keep(double[] book) {
    books.add(book);
    saved.add(book.clone());
  }

  void add(Correction correction) {
    debts.add(new Debt(correction, correction.newAccount(), new ArrayList<>()));
    keep(debts.getLast().paid);
  }

  /** Takes a feed that brings the other side's totals to one of the corrections. */
  void subscribe(Feed feed, Slab theirs) {
    debts.stream()
        .filter(debt -> debt.correction.theirs().equals(theirs))
        .forEach(debt -> debt.feeds.add(feed));
  }

  /** Books the fluxes of the sweep just done. A stage that is redone is booked anew. */
  public void book(int stage, double step) {
    for (int t = 0; t < tallies.size(); t++) {
      Tally tally = tallies.get(t);
      double[] before = stage == 0 ? tally.total.values() : tally.stages[stage - 1];
      double[] flux = tally.flux.values();
      double[] after = tally.stages[stage];
      double span = weights[stage] * step;
      for (int n = 0; n < after.length; n++) {
        after[n] = before[n] + span * flux[n];
      }
    }
  }

  public void acceptStep() {
    for (int t = 0; t < tallies.size(); t++) {
      double[] total = tallies.get(t).total.values();
      System.arraycopy(tallies.get(t).stages[weights.length - 1], 0, total, 0, total.length);
    }
  }

  /**
   * Pays the current state what the neighbours' totals at this time say that it is owed.
   *
   * @param settled whether those totals are final. If not, only seams are paid: their two fluxes
   *     differ by enough to matter before the window ends, and elsewhere it would slow the
   *     iteration
   * @return the largest rate of the cells paid; infinite if one is not physical
   */
  public double settle(double time, boolean settled) {
    List<Correction> paid = new ArrayList<>();
    for (Debt debt : debts) {
      if (settled || (debt.correction.atSeam() && debt.feeds.stream().allMatch(Feed::swept))) {
        debt.feeds.forEach(feed -> feed.deliver(0, time));
        debt.correction.apply(subdomain.cells(0), 1, debt.paid);
        paid.add(debt.correction);
      }
    }
    if (paid.isEmpty()) {
      return 0;
    }
    paid.forEach(correction -> correction.mend(subdomain.cells(0)));
    subdomain.fillBoundaries(0, time);
    return paid.stream()
        .mapToDouble(correction -> subdomain.rate(0, correction.cells()))
        .max()
        .orElseThrow();
  }

  /** Starts a window. */
  public void clear() {
    books.forEach(book -> Arrays.fill(book, 0));
  }

  public void save() {
    copy(books, saved);
  }

  public void restore() {
    copy(saved, books);
  }

  private static void copy(List<double[]> from, List<double[]> to) {
    for (int n = 0; n < from.size(); n++) {
      System.arraycopy(from.get(n), 0, to.get(n), 0, from.get(n).length);
    }
  }
}
