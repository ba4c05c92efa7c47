package schwirl.solver.cut.flux;

import java.util.stream.Stream;
import schwirl.solver.Scheme;
import schwirl.solver.boundary.Boundaries;
import schwirl.solver.cut.stencil.Band;
import schwirl.solver.cut.stencil.GasCell;
import schwirl.solver.flux.LowMach;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Point;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.Physics;

/**
 * What the parts of one subdomain's band share.
 *
 * @param lowMach changes the states at each face before its flux
 */
public record BandSetting(
    Band band, Grid grid, Physics physics, Scheme scheme, Boundaries boundaries, LowMach lowMach) {
  public Gas gas() {
    return physics.gas();
  }

  public int variables() {
    return gas().layout().count();
  }

  /** See {@link BandStates}. */
  public double profile(Point at) {
    return physics.forcing().hydrostatics().profile(at);
  }

  RiemannRow riemannRow(int count) {
    return new RiemannRow(gas(), scheme.flux(), lowMach, count);
  }

  /** Each volume's number among those that the band reads. */
  public int[] numbers(Stream<GasCell> cells) {
    return cells.mapToInt(band.read()::of).toArray();
  }

  public BandSetting with(LowMach other) {
    return new BandSetting(band, grid, physics, scheme, boundaries, other);
  }
}
