package schwirl.decomposition.partition;

import schwirl.decomposition.mesh.Piece;

/**
 * A rectangle that a rank advances: a subdomain's owned cells, or a working copy of some overlap.
 *
 * @param team seats of one team take the same steps, and exchange ghosts at every stage
 */
public record Seat(Piece piece, int team, int tier, int rank) {}
