package schwirl.solver;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import schwirl.solver.boundary.Boundaries;
import schwirl.solver.boundary.Corner;
import schwirl.solver.boundary.State;
import schwirl.solver.boundary.Surface;
import schwirl.solver.gas.Field;
import schwirl.solver.gas.FlowField;
import schwirl.solver.gas.Forcing;
import schwirl.solver.gas.Gas;
import schwirl.solver.gas.GravityTable;
import schwirl.solver.gas.Hydrostatics;
import schwirl.solver.gas.Physics;
import schwirl.solver.gas.Variables;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.GhostImage;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;
import schwirl.solver.reconstruction.ReconstructionScheme;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;
import schwirl.solver.time.Integrator;
import schwirl.solver.time.Stage;

/**
 * One rectangle of gas, with the states that a time step needs. A coupling drives it: the subdomain
 * fills the ghosts behind its boundaries, and trusts that those at its interfaces have been set.
 *
 * <p>One thread at a time may call it. Others may meanwhile read the owned cells and boundary
 * ghosts of a register that it is not writing.
 */
public final class Subdomain {
  /** Takes the flux, per unit area and towards higher indices, through one face of a cell. */
  @FunctionalInterface
  public interface FaceVisitor {
    void visit(int i, int j, int k, double[] flux);
  }

  private final Grid grid;
  private final Gas gas;
  private final Hydrostatics hydrostatics;
  private final List<Surface> surfaces;
  private final Boundaries boundaries;
  private final State[] registers;
  private final @Nullable Sources sources;
  private final Sweep sweep;
  private final Inspection inspection;
  private final Update update;
  private final int result;
  private final int previous;
  private final FaceFluxes faces;
  private final BorderFluxes borders;
  private double @Nullable [] flags;
  private double lastStep;

  /**
   * Takes the walls that lie one ghost cell away as {@code distant}: see {@link
   * Boundaries#complete}. The {@code images} are of the ghosts along the axes of balanced gravity.
   */
  public Subdomain(
      Grid grid,
      Physics physics,
      Scheme scheme,
      List<Surface> surfaces,
      List<Surface> distant,
      List<Corner> corners,
      List<GhostImage> images) {
    this.grid = grid;
    gas = physics.gas();
    sources = physics.forcing().equals(Forcing.NONE) ? null : new Sources(grid, physics);
    this.surfaces = List.copyOf(surfaces);
    hydrostatics = physics.forcing().hydrostatics();
    GravityTable gravity = new GravityTable(grid, physics.forcing(), images);
    boundaries = new Boundaries(grid, gas, gravity, surfaces, distant);
    registers = new State[scheme.integrator().registers()];
    Arrays.setAll(registers, _ -> boundaries.newState());
    Primitives primitives =
        new Primitives(
            grid,
            gas,
            gas.viscous()
                || !hydrostatics.axes().isEmpty()
                || scheme.reconstruction() == ReconstructionScheme.WENO5);
    faces = new FaceFluxes(grid, gas, scheme, primitives, boundaries, gravity, corners);
    sweep = new Sweep(grid, faces);
    inspection = new Inspection(grid, gas, sources);
    Stage last = scheme.integrator().stages().getLast();
    borders = new BorderFluxes(grid);
    update = new Update(grid, registers, last, inspection, borders, sources);
    result = last.into();
    previous = scheme.integrator().previous();
  }

  public Grid grid() {
    return grid;
  }

  public Gas gas() {
    return gas;
  }

  public Hydrostatics hydrostatics() {
    return hydrostatics;
  }

  public int variables() {
    return Variables.count(grid.dimension());
  }

  public List<Surface> surfaces() {
    return surfaces;
  }

  /** The conserved variables in a register; register 0 holds the current state. */
  public double[] cells(int register) {
    return registers[register].cells();
  }

  public State state(int register) {
    return registers[register];
  }

  FaceFluxes faces() {
    return faces;
  }

  @Nullable Sources sources() {
    return sources;
  }

  Boundaries boundaries() {
    return boundaries;
  }

  public BorderFluxes borders() {
    return borders;
  }

  /** See {@link Integrator#previous}. */
  public int previous() {
    return previous;
  }

  /** The length of the step that led to the current state; 0 if there is no previous state. */
  public double lastStep() {
    return lastStep;
  }

  public void setLastStep(double step) {
    lastStep = step;
  }

  /**
   * Copies the current state to every register, so that the cells which no sweep covers stay still.
   */
  public void freeze() {
    for (int register = 1; register < registers.length; register++) {
      registers[register].copy(registers[0]);
    }
  }

  /** Reads the primitive variables of a cell of the current state. */
  public void read(int i, int j, int k, double[] primitive) {
    gas.toPrimitive(cells(0), grid.index(i, j, k), grid.plane(), primitive);
  }

  /** Samples a state at the cell centres. */
  public void initialise(FlowField initial) {
    List<Field> fields = initial.primitives();
    double[] primitive = new double[variables()];
    grid.owned()
        .forEach(
            (i, j, k) -> {
              Point centre = grid.centre(i, j, k);
              for (int v = 0; v < primitive.length; v++) {
                primitive[v] = fields.get(v).at(centre, 0);
              }
              gas.toConserved(primitive, cells(0), grid.index(i, j, k), grid.plane());
            });
    resetMemory();
  }

  /** Makes the outflow faces forget the past, and start from the current state. */
  public void resetMemory() {
    boundaries.begin(registers[0]);
    registers[previous].copyMemory(registers[0]);
  }

  /** See {@link Boundaries#saveMemory}. */
  public double[] saveMemory(int register, Side side, Box layer) {
    return boundaries.saveMemory(registers[register], side, layer);
  }

  /** See {@link Boundaries#restoreMemory}. */
  public void restoreMemory(int register, Side side, Box layer, double[] saved) {
    boundaries.restoreMemory(registers[register], side, layer, saved);
  }

  public void fillBoundaries(int register, double time) {
    boundaries.fill(registers[register], time);
  }

  /** Completes the ghosts of a register once those at the interfaces have been set. */
  public void interfacesFilled(int register, double time) {
    boundaries.complete(registers[register], time);
  }

  /** Whether {@link #interfacesFilled} has work to do. */
  public boolean mirrorsNeighbours() {
    return boundaries.mirrorNeighbours();
  }

  /** Starts a stage, whose sweeps must then tile the owned cells. */
  public void beginStage() {
    inspection.reset();
  }

  /**
   * Computes a stage on a window of cells, whose ends along x are the subdomain's or multiples of
   * {@link Lanes#PADDING}.
   *
   * @param time that of the state which the stage reads
   */
  public void sweep(Stage stage, double time, double step, Box window) {
    update.begin(stage, time, step, window);
    sweep.run(cells(stage.from()), window, time, flags, update);
  }

  /**
   * Ends a stage, and fills the boundaries of its result.
   *
   * @param time that of the state which the stage read
   * @param newTime that of its result
   * @return infinite if the result is not physical; otherwise, for a step's last stage, its {@link
   *     #rate}
   */
  public double endStage(Stage stage, double time, double step, double newTime) {
    boundaries.advance(registers, stage, time, step);
    fillBoundaries(stage.into(), newTime);
    return update.isLast(stage)
        ? Math.max(inspection.peak(), boundaries.rate(registers[stage.into()]))
        : inspection.peak();
  }

  /** Makes the last stage's result the current state. Until then a step can be dropped. */
  public void acceptStep(double step) {
    lastStep = step;
    State old = registers[0];
    registers[0] = registers[result];
    registers[result] = registers[previous];
    registers[previous] = old;
  }

  /**
   * The CFL number of a unit step of the current state, its boundaries and its sources; infinite if
   * it is not physical.
   */
  public double rate() {
    return rate(0);
  }

  /** The same for a register whose boundaries are filled. */
  public double rate(int register) {
    return Math.max(rate(register, grid.owned()), boundaries.rate(registers[register]));
  }

  /** The rate that the boundaries and sources of a time would give the current state. */
  public double rateAt(double time) {
    inspection.reset();
    if (sources != null) {
      sources.rateAt(cells(0), time, inspection.peaks());
    }
    return Math.max(inspection.peak(), boundaries.rateAt(registers[0], time));
  }

  /** The rate of the cells in a box of a register, widened to whole vectors of any width. */
  public double rate(int register, Box box) {
    inspection.reset();
    int first = box.x0() & -Lanes.PADDING;
    int count = Math.min(Lanes.padded(box.x1()), grid.owned().x1()) - first;
    for (int k = box.z0(); k < box.z1(); k++) {
      for (int j = box.y0(); j < box.y1(); j++) {
        inspection.inspect(cells(register), first, j, k, count, true);
      }
    }
    return inspection.peak();
  }

  /** Writes the rate of change of a register's owned cells into an array of the same layout. */
  public void residual(int register, double time, double[] out) {
    sweep.run(
        cells(register),
        grid.owned(),
        time,
        flags,
        (fluxes, j, k) -> update.residual(fluxes, register, time, j, k, out));
  }

  /** Visits the current state's flux through the faces on one side of a box of owned cells. */
  public void faceFluxes(Side side, Box box, double time, FaceVisitor visitor) {
    Box layer = box.layers(side, 1);
    double[] flux = new double[variables()];
    sweep.run(
        cells(0),
        layer,
        time,
        null,
        (fluxes, j, k) -> {
          Row row = side.sign() < 0 ? fluxes.below(side.axis()) : fluxes.above(side.axis());
          for (int i = 0; i < layer.size(0); i++) {
            for (int v = 0; v < flux.length; v++) {
              flux[v] = row.get(v, i);
            }
            visitor.visit(layer.x0() + i, j, k, flux);
          }
        });
  }

  /** One plane that is not zero at the cells whose faces are first order, ghosts included. */
  public double[] flags() {
    if (flags == null) {
      flags = grid.newArray(1);
    }
    return flags;
  }

  public void dropFlags() {
    flags = null;
  }

  /** The rate of each cell of a row, in an array that the next look at any cell overwrites. */
  double[] ratesAlong(int register, int j, int k) {
    rate(register, grid.owned().with(1, j, j + 1).with(2, k, k + 1));
    return inspection.peaks();
  }
}
