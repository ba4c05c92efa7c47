package schwirl.decomposition.halo;

import org.jspecify.annotations.Nullable;

/**
 * Numbers that go from one subdomain to another. An end is null if its subdomain is on another
 * rank.
 *
 * @param size the count of numbers
 */
public record Transfer(
    Kind kind,
    int donor,
    int receiver,
    int size,
    @Nullable Endpoint source,
    @Nullable Endpoint target) {
  /** What a link carries. */
  public enum Kind {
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

  public boolean carriesGhosts() {
    return kind == Kind.GHOSTS || kind == Kind.DONORS || kind == Kind.EDGE;
  }
}
