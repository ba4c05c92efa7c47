package schwirl.decomposition.exchange;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import schwirl.decomposition.partition.Seat;
import schwirl.solver.Subdomain;
import schwirl.solver.grid.Side;
import schwirl.solver.time.Integrator;

/** A seat on this rank: its subdomain, and what it does with the numbers that reach it. */
public final class Station {
  private final int number;
  private final Seat seat;
  private final Subdomain subdomain;
  private final Account account;
  private final Map<Side, Slab> fluxes = new EnumMap<>(Side.class);
  private final List<Fringe> fringes = new ArrayList<>();
  private final List<Feed> feeds = new ArrayList<>();
  private final List<Robin> robins = new ArrayList<>();

  /** Those whose other side is in this team, and which are made at each stage. */
  private final List<Correction> corrections = new ArrayList<>();

  Station(int number, Seat seat, Subdomain subdomain, Integrator integrator) {
    this.number = number;
    this.seat = seat;
    this.subdomain = subdomain;
    account = new Account(subdomain, integrator);
  }

  /** Its place among all seats. */
  public int number() {
    return number;
  }

  public Seat seat() {
    return seat;
  }

  public Subdomain subdomain() {
    return subdomain;
  }

  public Account account() {
    return account;
  }

  /** The flux on a side in the last sweep, or with {@code overTime} its integral. */
  Slab flux(Side side, boolean overTime) {
    Slab flux =
        fluxes.computeIfAbsent(
            side,
            _ ->
                new Slab(
                    subdomain.grid().owned().layers(side, 1),
                    subdomain.variables(),
                    subdomain.borders().tap(side)));
    return overTime ? account.total(side, flux) : flux;
  }

  void add(Fringe fringe) {
    fringes.add(fringe);
  }

  void add(Robin robin) {
    robins.add(robin);
  }

  void add(Feed feed) {
    feeds.add(feed);
  }

  void add(Correction correction) {
    corrections.add(correction);
  }

  /** Whether all its ghosts are plain copies from its own team. */
  public boolean onlyCopies() {
    return fringes.isEmpty() && feeds.isEmpty();
  }

  /** Completes the ghosts of a register, once those from its own team have been copied. */
  public void completeGhosts(int register, double time) {
    for (int f = 0; f < feeds.size(); f++) {
      feeds.get(f).deliver(register, time);
    }
    for (int f = 0; f < fringes.size(); f++) {
      fringes.get(f).fill(register);
    }
    for (int r = 0; r < robins.size(); r++) {
      robins.get(r).apply(register);
    }
    subdomain.interfacesFilled(register, time);
  }

  /** Whether it takes a flux from its own team. */
  public boolean isCorrected() {
    return !corrections.isEmpty();
  }

  /** Adds {@code span} times the difference that its team's fluxes make to the rate of change. */
  public void correct(double[] state, double span) {
    for (int c = 0; c < corrections.size(); c++) {
      corrections.get(c).apply(state, span, null);
    }
  }

  /** Whether the cells that {@link #correct} changes are physical in a register. */
  public boolean correctedCellsHold(int register) {
    for (int c = 0; c < corrections.size(); c++) {
      if (Double.isInfinite(subdomain.rate(register, corrections.get(c).cells()))) {
        return false;
      }
    }
    return true;
  }
}
