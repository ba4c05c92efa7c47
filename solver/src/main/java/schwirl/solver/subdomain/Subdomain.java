package schwirl.solver.subdomain;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import schwirl.solver.Scheme;
import schwirl.solver.boundary.Boundaries;
import schwirl.solver.boundary.State;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.cut.CutCells;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.CellArray;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Side;
import schwirl.solver.operator.CflScan;
import schwirl.solver.operator.FaceFluxes;
import schwirl.solver.operator.InterfaceFluxes;
import schwirl.solver.operator.SourceTerms;
import schwirl.solver.operator.Sources;
import schwirl.solver.operator.StageUpdate;
import schwirl.solver.operator.Sweep;
import schwirl.solver.physics.Forcing;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.GravityTable;
import schwirl.solver.physics.Hydrostatics;
import schwirl.solver.physics.Physics;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.simd.Lanes;
import schwirl.solver.statistics.Accumulator;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.Slot;
import schwirl.solver.time.Stage;
import schwirl.solver.time.StepHistory;
import schwirl.solver.time.TimeScheme;

/**
 * One rectangle of gas, with the states that a time step needs. A coupling drives it: the subdomain
 * fills the ghosts behind its boundaries, and trusts that those at its interfaces have been set.
 *
 * <p>One thread at a time may call it. Others may meanwhile read the owned cells and boundary
 * ghosts of a slot that it is not writing.
 */
public final class Subdomain {
  private final Grid grid;
  private final Gas gas;
  private final Hydrostatics hydrostatics;
  private final List<BoundaryFaces> surfaces;
  private final Boundaries boundaries;
  private final State[] slots;
  private final @Nullable Sources sources;
  private final Sweep sweep;
  private final CflScan cflScan;
  private final StepLimits limits;
  private final StageUpdate update;
  private final TimeScheme timeScheme;
  private final @Nullable CutCells cuts;
  private final FaceFluxes faces;
  private final InterfaceFluxes interfaceFluxes;
  private final FallbackFlags flags;
  private final StepErrors errors = new StepErrors(this);
  private @Nullable Accumulator statistics;
  private final PastSteps history = new PastSteps();

  public Subdomain(Grid grid, Physics physics, Scheme scheme, Surroundings around) {
    this.grid = grid;
    gas = physics.gas();
    sources = physics.forcing().equals(Forcing.NONE) ? null : new Sources(grid, physics);
    surfaces = List.copyOf(around.surfaces());
    hydrostatics = physics.forcing().hydrostatics();
    GravityTable gravity = new GravityTable(grid, physics.forcing(), around.images());
    boundaries =
        new Boundaries(
            grid, gas, gravity, around.withGhosts(), around.distant(), around.faceCentres(grid));
    slots = new State[scheme.time().slots()];
    Arrays.setAll(slots, _ -> boundaries.newState());
    cuts = around.cuts() == null ? null : new CutCells(around.cuts(), physics, scheme, boundaries);
    faces = new FaceFluxes(grid, physics, scheme, boundaries, gravity, around.corners(), cuts);
    sweep = new Sweep(grid, gas.layout(), faces);
    cflScan = new CflScan(grid, gas, sources, cuts == null ? null : cuts.cfl());
    limits = new StepLimits(cflScan, boundaries, sources, cuts);
    interfaceFluxes = new InterfaceFluxes(grid, gas.layout());
    update = new StageUpdate(grid, slots, cflScan, interfaceFluxes, SourceTerms.of(sources, faces));
    timeScheme = scheme.time();
    flags = new FallbackFlags(grid);
  }

  public Grid grid() {
    return grid;
  }

  public Gas gas() {
    return gas;
  }

  public TimeScheme timeScheme() {
    return timeScheme;
  }

  public Hydrostatics hydrostatics() {
    return hydrostatics;
  }

  public int variables() {
    return gas.layout().count();
  }

  public List<BoundaryFaces> surfaces() {
    return surfaces;
  }

  /** The conserved variables in a slot. */
  public CellArray cells(Slot slot) {
    return slots[slot.index()].array();
  }

  public State state(Slot slot) {
    return slots[slot.index()];
  }

  public FaceFluxes faces() {
    return faces;
  }

  public @Nullable Sources sources() {
    return sources;
  }

  /** Null if no body is near. */
  public @Nullable CutCells cutCells() {
    return cuts;
  }

  /** Null unless statistics are gathered. */
  public @Nullable Accumulator statistics() {
    return statistics;
  }

  public void gather(Accumulator accumulator) {
    statistics = accumulator;
  }

  /** Shows any statistics the current state, whose ghosts are set, as a step starts from it. */
  public void beforeStep(double time, double end) {
    if (statistics != null) {
      statistics.beforeStep(slots[0].cells(), time, end);
    }
  }

  /** Visits every whole cell and every piece of a cut one, with x running fastest. */
  public void forEachGas(GasVisitor visitor) {
    visitor.visitAll(grid, cuts == null ? null : cuts.cells());
  }

  public Boundaries boundaries() {
    return boundaries;
  }

  public InterfaceFluxes interfaceFluxes() {
    return interfaceFluxes;
  }

  /** See {@link schwirl.solver.time.TimeScheme#previous}. */
  public Slot previous() {
    return timeScheme.previous();
  }

  /** The length of the step that led to the current state; 0 if there is no previous state. */
  public double lastStep() {
    return history.last();
  }

  /** Also drops any state before the previous one. */
  public void setLastStep(double step) {
    history.add(step, false);
  }

  public StepHistory history() {
    return history.get();
  }

  public void setHistory(StepHistory steps) {
    history.set(steps);
  }

  public StepErrors errors() {
    return errors;
  }

  /** Copies the current state to every slot, so that the cells which no sweep covers stay still. */
  public void copyToAllSlots() {
    Arrays.stream(slots).skip(1).forEach(slot -> slot.copy(slots[0]));
  }

  /** Reads the primitive variables of a cell of the current state. */
  public void read(int i, int j, int k, double[] primitive) {
    gas.toPrimitive(cells(Slot.CURRENT), grid.index(i, j, k), primitive);
  }

  /** Samples a state at the centroids of the gas. */
  public void initialise(PrescribedState initial) {
    InitialCells.sample(initial, this);
    resetBoundaryState();
  }

  /** Makes the outflow faces forget the past, and start from the current state. */
  public void resetBoundaryState() {
    boundaries.begin(slots[0]);
    state(previous()).copyBoundaryState(slots[0]);
  }

  public void fillBoundaries(Slot slot, double time) {
    boundaries.fill(slots[slot.index()], time);
  }

  /** Completes the ghosts of a slot once those at the interfaces have been set. */
  public void interfacesFilled(Slot slot, double time) {
    boundaries.complete(slots[slot.index()], time);
  }

  /** Starts a stage, whose sweeps must then tile the owned cells. */
  public void beginStage() {
    cflScan.reset();
  }

  /** Computes the fluxes near bodies, which the sweeps of a slot then take. */
  public void computeBand(Slot slot, double time) {
    if (cuts != null) {
      cuts.computeFluxes(cells(slot).raw(), time, flags.raw());
    }
  }

  /**
   * Computes a stage on a box of cells, whose ends along x are the subdomain's or multiples of
   * {@link Lanes#PADDING}.
   *
   * @param time that of the state which the stage reads
   */
  public void sweep(Stage stage, double time, double step, Box box) {
    update.begin(stage, time, step, box);
    sweep.run(cells(stage.from()).raw(), box, time, flags.raw(), update);
  }

  /**
   * Ends a stage, and fills the boundaries of its result.
   *
   * @param time that of the state which the stage read
   * @param newTime that of its result
   * @return infinite if the result is not physical; otherwise, for a step's last stage, its {@link
   *     #inverseDt}
   */
  public double endStage(Stage stage, double time, double step, double newTime) {
    boundaries.advance(slots, stage, time, step);
    if (cuts == null) {
      return conclude(stage, newTime);
    }
    cuts.update(slots, stage, time, step);
    return 0;
  }

  /**
   * Near a body, ends a stage once the neighbours' provisional states have come, and returns as
   * {@link #endStage} does elsewhere.
   */
  public double redistribute(Stage stage, double newTime) {
    requireNonNull(cuts).redistribute(cells(stage.into()).raw());
    cflScan.scanBand(cells(stage.into()).raw(), grid.owned());
    return conclude(stage, newTime);
  }

  private double conclude(Stage stage, double newTime) {
    fillBoundaries(stage.into(), newTime);
    return stage.last()
        ? Math.max(cflScan.largest(), limits.ofBoundaries(state(stage.into())))
        : cflScan.largest();
  }

  /** Makes the last stage's result the current state. Until then a step can be dropped. */
  public void acceptStep(double step) {
    history.add(step, timeScheme instanceof Bdf2);
    timeScheme.rotate(slots);
  }

  /**
   * The CFL number of a unit step of the current state, its boundaries and its sources; infinite if
   * it is not physical.
   */
  public double inverseDt() {
    return inverseDt(Slot.CURRENT);
  }

  /** The same for a slot whose boundaries are filled. */
  public double inverseDt(Slot slot) {
    return Math.max(inverseDt(slot, grid.owned()), limits.ofBoundaries(state(slot)));
  }

  /** The inverse step that the boundaries and sources of a time would give the current state. */
  public double inverseDtAt(double time) {
    return limits.at(slots[0], time);
  }

  /** The inverse step of the cells in a box of a slot, widened to whole vectors of any width. */
  public double inverseDt(Slot slot, Box box) {
    return limits.ofCells(state(slot), box);
  }

  /** Writes the rate of change of a slot's owned cells into an array of the same layout. */
  public void rhs(Slot slot, double time, double[] out) {
    if (cuts != null) {
      cuts.computeFluxesForRhs(cells(slot).raw(), time);
    }
    sweep.run(
        cells(slot).raw(),
        grid.owned(),
        time,
        flags.raw(),
        (fluxes, j, k) -> update.rhs(fluxes, slot, time, j, k, out));
    if (cuts != null) {
      cuts.rhs(cells(slot).raw(), time, out);
    }
  }

  /** Visits the current state's flux through the faces on one side of the whole cells in a box. */
  public void faceFluxes(Side side, Box box, double time, Sweep.FaceVisitor visitor) {
    if (cuts != null && cuts.reaches(box)) {
      computeBand(Slot.CURRENT, time);
    }
    sweep.visitFaces(
        cells(Slot.CURRENT).raw(),
        side,
        box,
        time,
        (i, j, k, flux) -> {
          if (cuts == null || cuts.cells().isWhole(i, j, k)) {
            visitor.visit(i, j, k, flux);
          }
        });
  }

  public FallbackFlags flags() {
    return flags;
  }

  /** The inverse step of each cell of a row, in an array that the next scan overwrites. */
  public double[] inverseDtAlong(Slot slot, int j, int k) {
    inverseDt(slot, grid.owned().with(1, j, j + 1).with(2, k, k + 1));
    return cflScan.columns();
  }
}
