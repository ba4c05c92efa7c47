package schwirl.decomposition.reflux;

import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.halo.PackedBox;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.connection.FaceConnection;
import schwirl.solver.cut.CutCells;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.Unphysical;
import schwirl.solver.subdomain.Subdomain;

/**
 * The flux correction at one interface. The cells on the coarser side take the finer side's flux in
 * place of their own, at each stage or as an integral over time.
 */
public final class FluxCorrection implements StageCorrector {
  /** The most cells that {@link #mergeUnphysical} merges. */
  private static final int DEEPEST = 4;

  private final Subdomain subdomain;
  private final Side side;
  private final boolean seam;
  private final Box cells;
  private final PackedBox ownFlux;
  private final PackedBox neighbourFlux;
  private final List<ConservativeRemap> remaps = new ArrayList<>();

  /**
   * For each cell: its index in the state and in the own flux, its area in the connection, and one
   * over its volume.
   */
  private final int[] places;

  private final int[] faces;
  private final double[] areas;
  private final double[] perVolume;

  /** The whole cells from each inwards, up to a body or to the subdomain's other side. */
  private final int[] depths;

  /** The areas for the flux of the normal momentum. */
  private final double[] pressureAreas;

  private final @Nullable GravityAtInterface gravity;
  private final double[] correction;

  /** The integrals of the own flux and of a copy's, by which the stages have corrected already. */
  private List<PackedBox> anticipated = List.of();

  /**
   * For the part of a connection whose own cells lie in a box.
   *
   * @param own the box's flux on that side, in its own indices
   */
  public FluxCorrection(
      Mesh mesh, FaceConnection connection, BlockBox blockBox, Subdomain subdomain, PackedBox own) {
    this.subdomain = subdomain;
    this.ownFlux = own;
    side = connection.side();
    seam = !connection.matches();
    Box inBlock = connection.own().cells().intersection(blockBox.cells());
    cells = inBlock.relativeTo(blockBox.cells());
    neighbourFlux =
        new PackedBox(connection.facing(blockBox.cells()).cells(), subdomain.variables());
    int[] sizes = IntStream.range(0, 3).map(neighbourFlux.box()::size).toArray();
    double[][] shares = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      int along = axis;
      boolean inFace = axis < mesh.dimension() && axis != side.axis();
      shares[axis] =
          IntStream.range(inBlock.low(axis), inBlock.high(axis))
              .mapToDouble(cell -> inFace ? connection.cover(along, cell).share() : 1)
              .toArray();
      if (inFace) {
        remaps.add(
            new ConservativeRemap(
                connection,
                mesh.block(connection.other()).along(axis),
                axis,
                inBlock,
                neighbourFlux.box(),
                sizes,
                subdomain.variables()));
        sizes[axis] = cells.size(axis);
      }
    }
    Grid grid = subdomain.grid();
    places = new int[Math.toIntExact(cells.cells())];
    faces = new int[places.length];
    areas = new double[places.length];
    perVolume = new double[places.length];
    depths = new int[places.length];
    cells.forEach(
        (i, j, k) -> {
          int n = cells.offsetOf(i, j, k);
          places[n] = grid.index(i, j, k);
          faces[n] = own.box().offsetOf(i, j, k);
          areas[n] =
              grid.geometry().area(i, j, k, side.axis())
                  * shares[0][i - cells.x0()]
                  * shares[1][j - cells.y0()]
                  * shares[2][k - cells.z0()];
          perVolume[n] = 1 / grid.geometry().volume(i, j, k);
          depths[n] = wholeCellsFrom(Box.cell(i, j, k));
        });
    gravity =
        subdomain.hydrostatics().hasPotential()
            ? new GravityAtInterface(mesh, connection, inBlock, cells, subdomain, neighbourFlux)
            : null;
    pressureAreas = gravity != null && seam ? gravity.pressureAreas(this::remap) : areas;
    correction = newBuffer();
  }

  private int wholeCellsFrom(Box first) {
    CutCells cuts = subdomain.cutCells();
    int most = subdomain.grid().owned().size(side.axis());
    for (int deep = 1; cuts != null && deep < most; deep++) {
      Box cell = first.moved(side.axis(), -side.sign() * deep);
      if (!cuts.cells().isWhole(cell.x0(), cell.y0(), cell.z0())) {
        return deep;
      }
    }
    return most;
  }

  /** Where the other side's flux is to be put, in its block's indices. */
  public PackedBox neighbourFlux() {
    return neighbourFlux;
  }

  /** Whether the two fluxes differ however short the step is, and no stage has seen to that. */
  boolean isLarge() {
    return seam && anticipated.isEmpty();
  }

  Side side() {
    return side;
  }

  PackedBox ownFlux() {
    return ownFlux;
  }

  /** From now on it leaves out the correction that these two integrals make. */
  void leaveOut(PackedBox own, PackedBox copy) {
    anticipated = List.of(own, copy);
  }

  @Override
  public void correct(double[] state, double dt) {
    apply(state, dt, null);
  }

  @Override
  public Box cells() {
    return cells;
  }

  /** An array with a number for each variable of each corrected cell. */
  double[] newBuffer() {
    return new double[subdomain.variables() * places.length];
  }

  /**
   * Adds {@code scale} times what the cells would have gained by the other side's flux.
   *
   * @param applied what earlier calls have added, and this one brings up to date; null if there
   *     were none
   */
  public void apply(double[] state, double scale, double @Nullable [] applied) {
    computeCorrection(scale);
    int plane = subdomain.grid().variableStride();
    for (int n = 0; n < places.length && gravity != null; n++) {
      correction[ENERGY * places.length + n] -= gravity.potentialBehind(n, 0) * correction[n];
    }
    for (int v = 0, at = 0; v < ownFlux.variables(); v++) {
      for (int n = 0; n < places.length; n++, at++) {
        state[v * plane + places[n]] +=
            applied == null ? correction[at] : correction[at] - applied[at];
        if (applied != null) {
          applied[at] = correction[at];
        }
      }
    }
  }

  /**
   * Sets {@link #correction}, for a unit volume. Under gravity its energy includes the potential
   * part.
   */
  private void computeCorrection(double scale) {
    Arrays.fill(correction, 0);
    addCorrection(scale, ownFlux.values(), neighbourFlux.values());
    if (!anticipated.isEmpty()) {
      addCorrection(-scale, anticipated.get(0).values(), anticipated.get(1).values());
    }
  }

  private void addCorrection(double scale, double[] own, double[] theirs) {
    double[] given = remap(gravity == null ? theirs : gravity.withPotential(theirs));
    for (int v = 0, at = 0; v < ownFlux.variables(); v++) {
      double[] sizes = v == MOMENTUM + side.axis() ? pressureAreas : areas;
      for (int n = 0; n < places.length; n++, at++) {
        double flux = own[v * ownFlux.variableStride() + faces[n]];
        if (v == ENERGY && gravity != null) {
          flux += gravity.potentialAtFace(n) * own[faces[n]];
        }
        correction[at] += side.sign() * scale * (flux * sizes[n] - given[at]) * perVolume[n];
      }
    }
  }

  /**
   * Merges each corrected cell that is no gas with those behind it. Ahead of a strong shock a
   * correction takes back what the cell has already passed on to them.
   */
  void mergeUnphysical(double[] state) {
    Grid grid = subdomain.grid();
    int inwards = -side.sign() * grid.stride(side.axis());

    for (int n = 0; n < places.length; n++) {
      int place = places[n];
      for (int depth = 2;
          depth <= Math.min(DEEPEST, depths[n])
              && !Unphysical.isGas(state, place, grid.variableStride(), ownFlux.variables());
          depth++) {
        addPotential(state, n, depth, 1);
        for (int v = 0; v < ownFlux.variables(); v++) {
          merge(state, v * grid.variableStride() + place, inwards, depth);
        }
        addPotential(state, n, depth, -1);
      }
    }
  }

  /**
   * Adds the potential energy to the energy of the cells from a corrected one inwards, or takes it
   * off.
   */
  private void addPotential(double[] state, int face, int depth, int sign) {
    Grid grid = subdomain.grid();
    for (int deep = 0; deep < depth && gravity != null; deep++) {
      int at = places[face] - deep * side.sign() * grid.stride(side.axis());
      state[ENERGY * grid.variableStride() + at] +=
          sign * gravity.potentialBehind(face, deep) * state[at];
    }
  }

  private void merge(double[] state, int first, int inwards, int depth) {
    double sum = 0;
    double length = 0;
    for (int n = 0; n < depth; n++) {
      sum += width(n) * state[first + n * inwards];
      length += width(n);
    }
    for (int n = 0; n < depth; n++) {
      state[first + n * inwards] = sum / length;
    }
  }

  /** Integrates a flux of the other side over each cell's part of the connection. */
  private double[] remap(double[] flux) {
    double[] given = flux;
    for (int n = 0; n < remaps.size(); n++) {
      given = remaps.get(n).integrate(given);
    }
    return given;
  }

  /**
   * Adds what the cells would have gained to some states, fading over about {@code reach} cells
   * behind each, or over those before a body.
   */
  void spread(double reach, List<double[]> states) {
    Grid grid = subdomain.grid();
    int inwards = -side.sign() * grid.stride(side.axis());
    computeCorrection(1);
    for (int n = 0; n < places.length; n++) {
      int depth = (int) Math.clamp(Math.ceil(reach), 1, depths[n]);
      double weight =
          IntStream.range(0, depth).mapToDouble(deep -> (depth - deep) * width(deep)).sum()
              / width(0);
      for (int v = 0, at = n; v < ownFlux.variables(); v++, at += places.length) {
        for (int deep = 0; deep < depth; deep++) {
          double gain =
              v == ENERGY && gravity != null
                  ? correction[at] - gravity.potentialBehind(n, deep) * correction[n]
                  : correction[at];
          for (double[] state : states) {
            state[v * grid.variableStride() + places[n] + deep * inwards] +=
                (depth - deep) * (gain / weight);
          }
        }
      }
    }
  }

  /** The width of the cells that lie so many behind the corrected ones. */
  private double width(int behind) {
    return subdomain.grid().along(side.axis()).width(cells.low(side.axis()) - side.sign() * behind);
  }
}
