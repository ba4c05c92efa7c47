package schwirl.solver.subdomain;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import schwirl.solver.boundary.State;
import schwirl.solver.grid.Side;
import schwirl.solver.statistics.Accumulator;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.Slot;
import schwirl.solver.time.StepHistory;

/** A copy of a subdomain's state that it can go back to, along with its statistics. */
public final class SavedState {
  private final Subdomain subdomain;
  private final State current;
  private final @Nullable State previous;
  private final @Nullable State earlier;
  private final Map<Side, double[]> carried = new EnumMap<>(Side.class);
  private StepHistory history = StepHistory.of(0);
  private Accumulator.@Nullable Mark mark;

  /** With {@code whole}, it keeps the states before the current one too. */
  public SavedState(Subdomain subdomain, boolean whole) {
    this.subdomain = subdomain;
    current = subdomain.state(Slot.CURRENT).twin();
    previous = whole ? current.twin() : null;
    earlier = whole && subdomain.timeScheme() instanceof Bdf2 ? current.twin() : null;
  }

  public void save() {
    current.copy(subdomain.state(Slot.CURRENT));
    Accumulator statistics = subdomain.statistics();
    if (statistics != null) {
      mark = mark == null ? statistics.newMark() : mark;
      mark.set();
    }
    if (earlier != null) {
      earlier.copy(subdomain.state(Bdf2.EARLIER));
    }
    if (previous != null) {
      previous.copy(subdomain.state(subdomain.previous()));
      history = subdomain.history();
      subdomain
          .interfaceFluxes()
          .carried()
          .forEach((side, flux) -> carried.put(side, flux.clone()));
    }
  }

  public void restore() {
    subdomain.state(Slot.CURRENT).copy(current);
    if (mark != null) {
      mark.goBack();
    }
    if (previous != null) {
      subdomain.state(subdomain.previous()).copy(previous);
    }
    if (earlier != null) {
      subdomain.state(Bdf2.EARLIER).copy(earlier);
    }
    subdomain.setHistory(history);
    carried.forEach(
        (side, flux) ->
            System.arraycopy(
                flux,
                0,
                requireNonNull(subdomain.interfaceFluxes().carried().get(side)),
                0,
                flux.length));
  }
}
