package schwirl.decomposition.exchange;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import schwirl.solver.Subdomain;
import schwirl.solver.grid.Side;
import schwirl.solver.time.ImplicitStage;
import schwirl.solver.time.Integrator;

/**
 * What has crossed a subdomain's borders with other teams since the window began, and what its own
 * cells have been paid towards the difference.
 */
public final class Account {
  /** One side's flux, and its integral over time after each stage of the step in hand. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Tally(Side side, Slab flux, Slab total, double[][] stages) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Debt(Correction correction, double[] paid, List<Feed> feeds) {}

  private final Subdomain subdomain;
  private final double[] weights;
  private final boolean implicit;

  /** The time that steps have covered since the window began. */
  private final double[] elapsed = new double[1];

  private final Map<Side, Slab> totals = new EnumMap<>(Side.class);
  private final List<Tally> tallies = new ArrayList<>();
  private final List<Debt> debts = new ArrayList<>();

  /** The totals and the payments, and their copies for going back. */
  private final List<double[]> books = new ArrayList<>();

  private final List<double[]> saved = new ArrayList<>();

  Account(Subdomain subdomain, Integrator integrator) {
    this.subdomain = subdomain;
    weights = integrator.weights();
    implicit = integrator.implicit();
    keep(elapsed);
  }

  /** The integral over time of the flux on a side. */
  Slab total(Side side, Slab flux) {
    return totals.computeIfAbsent(
        side,
        _ -> {
          Slab total = new Slab(flux.box(), flux.variables());
          tallies.add(
              new Tally(side, flux, total, new double[weights.length][total.values().length]));
          keep(total.values());
          if (implicit) {
            subdomain.borders().carried().putIfAbsent(side, new double[total.values().length]);
          }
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

  /** Books the fluxes of a system just solved, in the same combination as it takes the states. */
  public void book(ImplicitStage stage, double step) {
    double carry = stage.fromPrevious() ? -stage.carry() : stage.carry();
    for (Tally tally : tallies) {
      double[] carried = requireNonNull(subdomain.borders().carried().get(tally.side));
      for (int n = 0; n < carried.length; n++) {
        carried[n] =
            (carry == 0 ? 0 : carry * carried[n]) + stage.share() * step * tally.flux.values()[n];
        tally.stages[0][n] = tally.total.values()[n] + carried[n];
      }
    }
  }

  public void acceptStep() {
    elapsed[0] += subdomain.lastStep();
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
    if (implicit) {
      return settled ? settleDeeply(time) : 0;
    }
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

  /**
   * Implicit steps carry a difference over many cells, so one cell cannot bear its payment. The
   * state before the last step is paid too, or BDF2 would take the payment for a trend.
   */
  private double settleDeeply(double time) {
    double[] depths =
        debts.stream()
            .mapToDouble(debt -> subdomain.rate(0, debt.correction.cells()) * elapsed[0])
            .toArray();
    for (int d = 0; d < depths.length; d++) {
      debts.get(d).feeds.forEach(feed -> feed.deliver(0, time));
      debts
          .get(d)
          .correction
          .spread(depths[d], List.of(subdomain.cells(0), subdomain.cells(subdomain.previous())));
    }
    subdomain.fillBoundaries(0, time);
    return debts.isEmpty() ? 0 : subdomain.rate();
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
