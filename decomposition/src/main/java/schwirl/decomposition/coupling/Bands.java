package schwirl.decomposition.coupling;

import java.util.Arrays;
import schwirl.decomposition.partition.Teams;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;
import schwirl.solver.simd.Lanes;

/**
 * The cells near the borders across which teams relax. An explicit step reaches only so far, so
 * early iterations sweep these alone, while the core of each subdomain stays still. That only makes
 * a guess: no window ends before whole sweeps agree on their waveforms.
 */
final class Bands {
  /** The cells over which the numerical precursor of a wave fades below any useful tolerance. */
  private static final int FADE = 8;

  /** A band is used only if it leaves at least this share of a subdomain alone. */
  private static final double WORTHWHILE = 0.4;

  private final Teams teams;
  private final int overlap;

  /** For each seat, the sides on which it has a border, as bits. */
  private final int[] sides;

  private final long[] wholeCells;
  private final long[] bandCells;
  private int depth;

  Bands(Teams teams, int overlap) {
    this.teams = teams;
    this.overlap = overlap;
    sides = new int[teams.seats().size()];
    teams.borders().forEach(border -> sides[border.own()] |= 1 << border.joint().side().index());
    wholeCells = new long[teams.count()];
    teams.seats().forEach(seat -> wholeCells[seat.team()] += seat.piece().cells().cells());
    bandCells = wholeCells.clone();
  }

  /**
   * Makes the bands deep enough for so many steps, in each of which a wave crosses under a cell.
   */
  void reach(int steps) {
    if (depth != overlap + steps + FADE) {
      depth = overlap + steps + FADE;
      Arrays.fill(bandCells, 0);
      for (int seat = 0; seat < sides.length; seat++) {
        bandCells[teams.seat(seat).team()] +=
            teams.seat(seat).piece().cells().cells() - core(seat).cells();
      }
    }
  }

  /** What a seat's band leaves alone, in its own indices; empty if it is swept whole. */
  Box core(int seat) {
    Box owned = teams.seat(seat).piece().cells();
    Box core = owned.relativeTo(owned);
    for (Side side : Side.values()) {
      core = (sides[seat] >> side.index() & 1) == 0 ? core : core.grown(side, -depth);
    }
    // A sweep starts and ends on whole vectors.
    core =
        core.with(
            0,
            Lanes.padded(core.x0()),
            core.x1() == owned.size(0) ? core.x1() : core.x1() & -Lanes.PADDING);
    return sides[seat] != 0 && core.cells() >= WORTHWHILE * owned.cells()
        ? core
        : core.with(0, 0, 0);
  }

  /** The cells that a team sweeps, whole or in its bands. */
  long cells(int team, boolean banded) {
    return (banded ? bandCells : wholeCells)[team];
  }

  boolean saveWork(int team) {
    return bandCells[team] < wholeCells[team];
  }
}
