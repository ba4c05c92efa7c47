package schwirl.solver.boundary;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import schwirl.solver.gas.Field;
import schwirl.solver.gas.Gas;
import schwirl.solver.gas.GravityTable;
import schwirl.solver.gas.Variables;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Side;
import schwirl.solver.simd.Row;
import schwirl.solver.time.Stage;

/** All the physical boundaries of one subdomain. */
public final class Boundaries {
  /** The numbers that one outflow face remembers. */
  public static final int MEMORY_PER_FACE = OutflowBoundary.MEMORY;

  private final Grid grid;
  private final Boundary[] all;
  private final WallBoundary[] distant;
  private final FluxBoundary[][] imposingBySide;
  private final GravityTable gravity;
  private final boolean usesTime;
  private final OutflowBoundary[] outflows;
  private final int memory;

  public Boundaries(
      Grid grid, Gas gas, GravityTable gravity, List<Surface> surfaces, List<Surface> distant) {
    this.grid = grid;
    this.gravity = gravity;
    usesTime =
        surfaces.stream()
            .flatMap(surface -> surface.condition().fields().stream())
            .anyMatch(Field::usesTime);
    Boundary.Setting setting = new Boundary.Setting(grid, gas, gravity);
    this.distant =
        distant.stream()
            .map(surface -> new WallBoundary(surface, setting))
            .toArray(WallBoundary[]::new);
    all = new Boundary[surfaces.size()];
    int slots = 0;
    for (int s = 0; s < all.length; s++) {
      Surface surface = surfaces.get(s);
      all[s] =
          switch (surface.condition()) {
            case Condition.Slip _, Condition.Wall _ -> new WallBoundary(surface, setting);
            case Condition.TotalInflow inflow -> new TotalInflowBoundary(surface, setting, inflow);
            case Condition.VelocityInflow inflow ->
                new VelocityInflowBoundary(surface, setting, inflow);
            case Condition.MassFlowInflow inflow ->
                new MassFlowInflowBoundary(surface, setting, inflow);
            case Condition.Inflow inflow -> new InflowBoundary(surface, setting, inflow.state());
            case Condition.Transmissive _ -> new TransmissiveBoundary(surface, setting);
            case Condition.Farfield far -> new FarfieldBoundary(surface, setting, far.state());
            case Condition.Outflow out -> new OutflowBoundary(surface, setting, out, slots);
          };
      if (all[s] instanceof OutflowBoundary outflow) {
        slots = outflow.slot(outflow.inner.length);
      }
    }
    memory = slots;
    outflows = only(OutflowBoundary.class).toArray(OutflowBoundary[]::new);
    imposingBySide =
        Side.all(grid.dimension()).stream()
            .map(
                side ->
                    only(FluxBoundary.class)
                        .filter(boundary -> boundary.surface.side() == side)
                        .toArray(FluxBoundary[]::new))
            .toArray(FluxBoundary[][]::new);
  }

  private <T extends Boundary> Stream<T> only(Class<T> kind) {
    return Arrays.stream(all).filter(kind::isInstance).map(kind::cast);
  }

  public State newState() {
    return new State(grid.newArray(Variables.count(grid.dimension())), new double[memory]);
  }

  /** Sets the boundaries' memory from the owned cells, as at the start of a run. */
  public void begin(State state) {
    for (OutflowBoundary outflow : outflows) {
      outflow.begin(state);
    }
  }

  /** Fills the ghost cells behind every boundary from the owned cells. */
  public void fill(State state, double time) {
    state.setTime(time);
    gravity.moveTo(time);
    for (int layer = 1; layer <= grid.ghosts(); layer++) {
      for (Boundary boundary : all) {
        boundary.fill(state, time, layer);
      }
    }
  }

  /**
   * The largest CFL number of a unit step of the gas at the boundaries of a state that is filled.
   */
  public double rate(State state) {
    double largest = 0;
    for (Boundary boundary : all) {
      largest = Math.max(largest, boundary.rate(state));
    }
    return largest;
  }

  /** The same with the values of another time; 0 if none uses the time. */
  public double rateAt(State state, double time) {
    double now = state.time();
    if (!usesTime || time == now) {
      return usesTime ? rate(state) : 0;
    }
    fill(state, time);
    double rate = rate(state);
    fill(state, now);
    return rate;
  }

  /** Whether some ghosts behind a boundary wait for those at the interfaces. */
  public boolean mirrorNeighbours() {
    return distant.length > 0
        || Arrays.stream(all)
            .anyMatch(
                boundary -> grid.owned().size(boundary.surface.side().axis()) < grid.ghosts());
  }

  /**
   * Fills the ghosts that mirror cells of another subdomain, once those have been copied. They lie
   * behind the walls of a subdomain that is thinner than the ghost layer, and two deep behind a
   * wall that a neighbour one cell thick keeps at a distance. No neighbour reads either kind.
   */
  public void complete(State state, double time) {
    gravity.moveTo(time);
    for (WallBoundary wall : distant) {
      wall.fill(state, time, 2);
    }
    for (Boundary boundary : all) {
      int thickness = grid.owned().size(boundary.surface.side().axis());
      for (int layer = thickness + 1; layer <= grid.ghosts(); layer++) {
        boundary.fill(state, time, layer);
      }
    }
  }

  /** Corrects the inviscid flux on one side of row {@code (j, k)}: see {@link FluxBoundary}. */
  public void impose(
      Side side, Box window, int j, int k, Row primitives, Row faces, Row flux, double time) {
    for (FluxBoundary boundary : imposingBySide[side.index()]) {
      boundary.impose(window, j, k, primitives, faces, flux, time);
    }
  }

  /** Takes the boundaries' memory through a stage. */
  public void advance(State[] registers, Stage stage, double time, double step) {
    double[] start = registers[0].memory();
    double[] out = registers[stage.into()].memory();
    System.arraycopy(start, 0, out, 0, memory);
    for (int t = 0; t < stage.terms().size(); t++) {
      Stage.Term term = stage.terms().get(t);
      double[] earlier = registers[term.register()].memory();
      for (int slot = 0; slot < memory; slot++) {
        out[slot] += term.weight() * (earlier[slot] - start[slot]);
      }
    }
    relax(registers[stage.from()], time, stage.share() * step, registers[stage.into()]);
  }

  /** Adds {@code span} times the rate of change of one state's memory to another's. */
  public void relax(State from, double time, double span, State into) {
    gravity.moveTo(time);
    for (OutflowBoundary outflow : outflows) {
      outflow.relax(from, time, span, into.memory());
    }
  }

  /**
   * What the faces on a side of a layer remember, in the order of its cells, with NaN for a face
   * that remembers nothing. Empty if none does.
   */
  public double[] saveMemory(State state, Side side, Box layer) {
    if (Arrays.stream(outflows).noneMatch(outflow -> outflow.surface.side() == side)) {
      return new double[0];
    }

    double[] saved = new double[Math.toIntExact(MEMORY_PER_FACE * layer.cells())];
    Arrays.fill(saved, Double.NaN);
    forEachFace(
        side,
        layer,
        (slot, at) -> System.arraycopy(state.memory(), slot, saved, at, MEMORY_PER_FACE));
    return saved;
  }

  /** Takes back what was saved for the cells of {@code layer}, which may reach past this grid. */
  public void restoreMemory(State state, Side side, Box layer, double[] saved) {
    forEachFace(
        side,
        layer,
        (slot, at) -> {
          if (!Double.isNaN(saved[at])) {
            System.arraycopy(saved, at, state.memory(), slot, MEMORY_PER_FACE);
          }
        });
  }

  private interface SlotPair {
    void accept(int inState, int inLayer);
  }

  private void forEachFace(Side side, Box layer, SlotPair action) {
    for (OutflowBoundary outflow : outflows) {
      Box cells = outflow.surface.cells();
      if (outflow.surface.side() == side) {
        cells
            .intersection(layer)
            .forEach(
                (i, j, k) ->
                    action.accept(
                        outflow.slot(cells.offsetOf(i, j, k)),
                        MEMORY_PER_FACE * layer.offsetOf(i, j, k)));
      }
    }
  }
}
