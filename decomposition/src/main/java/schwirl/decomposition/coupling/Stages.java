package schwirl.decomposition.coupling;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import schwirl.decomposition.Domain;
import schwirl.decomposition.Interfaces;
import schwirl.solver.Subdomain;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.time.Stage;

/** Takes all subdomains through one stage, and sweeps what it can while messages travel. */
final class Stages {
  private final Domain domain;
  private final Interfaces interfaces;

  /** For each subdomain, the windows that read no other rank's cells, and those that do. */
  private final Box[][] early;

  private final Box[][] late;
  private final boolean[] waits;
  private final double[] rates;
  private final IntConsumer beforeMessages = this::beforeMessages;
  private final IntConsumer afterMessages = this::afterMessages;
  private Stage stage;
  private double time;
  private double step;
  private double newTime;

  Stages(Domain domain) {
    this.domain = domain;
    interfaces = domain.interfaces();
    stage = domain.scheme().integrator().stages().getFirst();
    int count = domain.subdomains().size();
    early = new Box[count][];
    late = new Box[count][];
    waits = new boolean[count];
    rates = new double[count];
    for (int s = 0; s < count; s++) {
      Grid grid = domain.subdomains().get(s).grid();
      List<Box> remote = interfaces.remoteGhosts(s);
      Box inner = interior(grid, remote);
      waits[s] = !remote.isEmpty();
      early[s] = inner.isEmpty() ? new Box[0] : new Box[] {inner};
      late[s] = grid.owned().minus(inner).toArray(Box[]::new);
    }
  }

  /** The whole rows that read none of these ghosts: a part of a row would cost more than it hid. */
  private static Box interior(Grid grid, List<Box> ghosts) {
    Box owned = grid.owned();
    Box none = owned.with(0, 0, 0);
    if (!ghosts.isEmpty()
        && IntStream.range(0, grid.dimension())
            .anyMatch(axis -> owned.size(axis) < grid.ghosts())) {
      // Its boundary ghosts may mirror those that have not come yet.
      return none;
    }
    Box inner = owned;
    for (Box box : ghosts) {
      int axis = 2;
      while (box.low(axis) >= 0 && box.high(axis) <= owned.high(axis)) {
        axis--;
      }
      if (axis == 0) {
        return none;
      }
      inner =
          inner.intersection(owned.moved(axis, box.low(axis) < 0 ? grid.ghosts() : -grid.ghosts()));
    }
    return inner;
  }

  /**
   * Runs a stage of the step from {@code start} to {@code end}, which is {@code length} long.
   *
   * @return the largest rate of this rank's new state; infinite if a cell is not physical
   */
  double run(Stage next, double start, double length, double end) {
    stage = next;
    step = length;
    time = next.start() == 1 ? end : start + next.start() * length;
    newTime = next.end() == 1 ? end : start + next.end() * length;
    interfaces.post(next.from());
    domain.forEach(beforeMessages);
    interfaces.await();
    if (interfaces.awaitsMessages()) {
      domain.forEach(afterMessages);
    }
    double largest = 0;
    for (double rate : rates) {
      largest = Math.max(largest, rate);
    }
    return largest;
  }

  private void beforeMessages(int s) {
    interfaces.copyLocal(s, stage.from());
    domain.subdomains().get(s).beginStage();
    sweep(s, early[s], !waits[s]);
  }

  private void afterMessages(int s) {
    if (waits[s]) {
      interfaces.copyRemote(s, stage.from());
      sweep(s, late[s], true);
    }
  }

  private void sweep(int s, Box[] windows, boolean last) {
    Subdomain subdomain = domain.subdomains().get(s);
    if (last) {
      subdomain.interfacesFilled(stage.from(), time);
    }
    for (Box window : windows) {
      subdomain.sweep(stage, time, step, window);
    }
    if (last) {
      rates[s] = subdomain.endStage(stage, time, step, newTime);
    }
  }
}
