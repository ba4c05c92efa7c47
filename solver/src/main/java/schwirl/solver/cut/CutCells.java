package schwirl.solver.cut;

import static java.util.Objects.requireNonNull;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import schwirl.solver.Scheme;
import schwirl.solver.boundary.Boundaries;
import schwirl.solver.boundary.State;
import schwirl.solver.cut.flux.BandFluxes;
import schwirl.solver.cut.flux.BandReconstruction;
import schwirl.solver.cut.flux.BandSetting;
import schwirl.solver.cut.flux.BandStates;
import schwirl.solver.cut.flux.SurfaceFlux;
import schwirl.solver.cut.stencil.CutGrid;
import schwirl.solver.cut.stencil.GasCell;
import schwirl.solver.flux.LowMach;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.Hydrostatics;
import schwirl.solver.physics.Physics;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.time.Integrator;
import schwirl.solver.time.Stage;

/**
 * The scheme in a subdomain's cells near bodies. A stage calls {@link #computeFluxes} before its
 * sweep and {@link #update} after it, and then {@link #redistribute} once the neighbours'
 * provisional states have come.
 */
public final class CutCells {
  /** The primitive variables of a volume near a body, and the gradient of each with no limit. */
  public record LinearState(List<Double> values, List<Point> gradients) {}

  /**
   * The band takes the low-Mach correction unasked, down to this share of each jump, unless forward
   * Euler needs the damping. Its jumps are larger than those between whole cells, and damped at the
   * speed of sound they would make the pressure on a wall jagged.
   */
  private static final double LEAST_JUMP = 0.1;

  private final CutGrid cells;
  private final BandSetting setting;
  private final int variables;
  private final int plane;
  private final BandStates states;
  private final BandReconstruction reconstruction;
  private final BandFluxes fluxes;
  private final Map<GasCell, List<BandFluxes.Term>> terms;
  private final FluxPatches patches;
  private final PieceRates rates;
  private final BandCfl cfl;
  private final Provisional provisional;
  private final int[] pieceIndices;
  private final @Nullable Box bounds;

  public CutCells(CutGrid cells, Physics physics, Scheme scheme, Boundaries boundaries) {
    this.cells = cells;
    Gas gas = physics.gas();
    setting =
        new BandSetting(
            cells.band(),
            cells.grid(),
            physics,
            scheme,
            boundaries,
            new LowMach(
                physics.gas(),
                scheme.flux(),
                scheme.lowMach() ? 0 : scheme.integrator() == Integrator.EULER ? 1 : LEAST_JUMP));
    variables = setting.variables();
    plane = cells.grid().variableStride();
    states = new BandStates(cells.band(), cells.grid(), physics);
    reconstruction = new BandReconstruction(cells.band(), states, gas, scheme);
    fluxes = new BandFluxes(setting);
    terms = fluxes.terms();
    patches = new FluxPatches(setting, fluxes.fluxes, terms);
    rates =
        new PieceRates(setting, cells.pieces().stream().map(CutGrid.Piece::cell).toList(), terms);
    cfl = new BandCfl(cells, gas);
    bounds = cells.band().owned().stream().map(cells.band()::cellOf).reduce(Box::hull).orElse(null);
    provisional = new Provisional(setting);
    pieceIndices = cells.pieces().stream().mapToInt(CutGrid.Piece::index).toArray();
  }

  public CutGrid cells() {
    return cells;
  }

  public FluxPatches patches() {
    return patches;
  }

  public BandCfl cfl() {
    return cfl;
  }

  public Provisional provisional() {
    return provisional;
  }

  /** For a preconditioner. */
  public BandJacobian newJacobian(LowMach lowMach) {
    return new BandJacobian(setting.with(lowMach), cells);
  }

  /**
   * Redistributes an initial state once, and gives the covered cells that of one place in the gas.
   */
  public void initialise(PrescribedState initial, double[] state) {
    Gas gas = setting.gas();
    double[] filler = initial.at(cells.gasPoint(), 0);
    cells
        .grid()
        .owned()
        .forEach(
            (i, j, k) -> {
              if (cells.isCovered(i, j, k)) {
                gas.toConserved(filler, state, cells.grid().index(i, j, k), plane);
              }
            });
    provisional.redistributeInitial(initial, state);
  }

  /** Whether the band has any of the cells in a box. */
  public boolean reaches(Box box) {
    return bounds != null && !bounds.intersection(box).isEmpty();
  }

  /** Computes the band's fluxes, of a state whose ghosts and halo are set. */
  public void computeFluxes(double[] state, double time, double @Nullable [] flags) {
    states.load(state);
    reconstruction.fit();
    reconstruction.limit(flags);
    fluxes.compute(states, states, state, time);
  }

  /** The same for R(U) of an implicit or a steady step, which redistributes nothing. */
  public void computeFluxesForRhs(double[] state, double time) {
    computeFluxes(state, time, null);
    fluxes.tieTinyPieces();
  }

  /** Writes R(U) of the cut and covered cells, for the state whose fluxes were last computed. */
  public void rhs(double[] state, double time, double[] out) {
    rates.compute(states, fluxes.fluxes, state, time);
    for (int n = 0; n < pieceIndices.length; n++) {
      for (int v = 0; v < variables; v++) {
        out[pieceIndices[n] + v * plane] = rates.rates[n * variables + v];
      }
    }
    cells.copyCovered(null, out);
  }

  /** Writes a stage's provisional result for the pieces, and puts back the covered cells. */
  public void update(State[] slots, Stage stage, double time, double step) {
    double[] start = slots[0].cells();
    double[] out = slots[stage.into().index()].cells();
    rates.compute(states, fluxes.fluxes, slots[stage.from().index()].cells(), time);
    double span = stage.share() * step;
    for (int v = 0; v < variables; v++) {
      for (int n = 0; n < pieceIndices.length; n++) {
        int at = pieceIndices[n] + v * plane;
        out[at] = start[at] + span * rates.rates[n * variables + v];
      }
      for (int t = 0; t < stage.terms().size(); t++) {
        Stage.Term term = stage.terms().get(t);
        double[] earlier = slots[term.slot().index()].cells();
        for (int index : pieceIndices) {
          int at = index + v * plane;
          out[at] += term.weight() * (earlier[at] - start[at]);
        }
      }
    }
    cells.copyCovered(start, out);
    provisional.offer(out);
  }

  /** Turns a stage's provisional result into its final one. */
  public void redistribute(double[] state) {
    provisional.redistribute(state);
  }

  /** The inverse step that the no-slip walls ask for. */
  public double wallInverseDt(double[] state, double time) {
    return fluxes.noSlipWalls().inverseDt(state, states.indices, time);
  }

  /**
   * Visits the walls and boundary faces of the cut cells, for a state whose ghosts and halo are
   * set.
   */
  public void forEachSurface(double[] state, double time, Consumer<SurfaceFlux> visitor) {
    computeFluxes(state, time, null);
    fluxes.forEachSurface(visitor);
  }

  /** Takes the flux through a face of a cut cell, for a unit area and towards higher indices. */
  @FunctionalInterface
  public interface FaceVisitor {
    void visit(CutGrid.Piece piece, BandFluxes.Term face, double[] flux);
  }

  /**
   * Visits the faces on one side of the cut cells in a box, open or on a boundary of the mesh, with
   * the fluxes as last computed.
   */
  public void forEachFace(Side side, Box box, FaceVisitor visitor) {
    for (CutGrid.Piece piece : cells.pieces()) {
      for (BandFluxes.Term term : requireNonNull(terms.get(piece.cell()))) {
        if (term.side() == side && box.contains(piece.i(), piece.j(), piece.k())) {
          double[] flux = new double[variables];
          int at = term.slot() * variables;
          Arrays.setAll(flux, v -> term.sign() * side.sign() * fluxes.fluxes[at + v]);
          visitor.visit(piece, term, flux);
        }
      }
    }
  }

  /**
   * For a state whose ghosts and halo are set: the owned volumes whose Cartesian neighbours cannot
   * all be read, and those beside them, by their places in a variable's plane.
   */
  public Map<Integer, LinearState> linearStates(State state) {
    computeFluxes(state.cells(), state.time(), null);
    reconstruction.fit();
    fluxes.blendWallGradients(states);
    Hydrostatics gravity = setting.physics().forcing().hydrostatics();
    Map<Integer, LinearState> found = new HashMap<>();
    for (int n = 0; n < cells.band().reconstructed(); n++) {
      GasCell cell = cells.band().read().items().get(n);
      if (cells.band().owns(cell)) {
        List<Double> values = new ArrayList<>();
        List<Point> gradients = new ArrayList<>();
        for (int v = 0; v < variables; v++) {
          int at = 3 * n * states.pitch + v;
          double factor = v < VELOCITY ? gravity.profile(cell.centroid()) : 1;
          double value = states.values[n * states.pitch + v] * factor;
          values.add(value);
          gradients.add(
              Point.of(axis -> states.gradients[at + axis * states.pitch] * factor)
                  .plus(gravity.gravity().times(v < VELOCITY ? value / gravity.temperature() : 0)));
        }
        found.put(states.indices[n], new LinearState(values, gradients));
      }
    }
    return found;
  }
}
