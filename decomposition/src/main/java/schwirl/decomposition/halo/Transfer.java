package schwirl.decomposition.halo;

import org.jspecify.annotations.Nullable;

/**
 * Numbers that go from one subdomain to another. An end is null if its subdomain is on another
 * rank.
 *
 * @param peer the rank of the end that is not on this one, if there is such an end
 * @param size the count of numbers when it carries a state
 */
public record Transfer(
    Kind kind,
    int donor,
    int receiver,
    int peer,
    int size,
    @Nullable Endpoint source,
    @Nullable Endpoint target)
    implements MessageBatch.Route {
  /** What a transfer carries. */
  public enum Kind {
    /** Cells that become ghosts. */
    GHOSTS,
    /** Cells from which the ghosts of a grid that does not match are interpolated. */
    DONORS,
    /** The last cells before some ghosts, as their owner has them, for Robin's condition. */
    EDGE,
    /** The flux through an interface, for the side that corrects its own. */
    FLUX,
    /** The states that a stage gives some cells near a body, before they are redistributed. */
    PROVISIONAL,
    /** The cells that an overlap starts from. */
    START,
    /** What the outflow faces of an overlap start from. */
    BOUNDARY_STATE
  }

  public boolean carriesGhosts() {
    return kind == Kind.GHOSTS || kind == Kind.DONORS || kind == Kind.EDGE;
  }

  public boolean startsOverlap() {
    return kind == Kind.START || kind == Kind.BOUNDARY_STATE;
  }
}
