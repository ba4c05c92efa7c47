package schwirl.decomposition.exchange;

import org.jspecify.annotations.Nullable;

/**
 * Numbers that go from one seat to another. An end is null if its seat is on another rank.
 *
 * @param size the count of numbers
 */
record Link(
    Kind kind, int donor, int receiver, int size, @Nullable Port source, @Nullable Port target) {
  /** What a link carries. */
  enum Kind {
    /** Cells that become ghosts. */
    GHOSTS,

    /** Cells that ghosts across a seam are interpolated from. */
    DONORS,

    /** The last cells before some ghosts, as their owner has them, for Robin's condition. */
    EDGE,
    /** The flux through a border, for the side that corrects its own. */
    FLUX,

    /** The state that an overlap starts from. */
    START
  }

  boolean carriesGhosts() {
    return kind == Kind.GHOSTS || kind == Kind.DONORS || kind == Kind.EDGE;
  }
}
