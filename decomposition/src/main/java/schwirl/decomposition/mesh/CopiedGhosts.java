package schwirl.decomposition.mesh;

import org.jspecify.annotations.Nullable;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/**
 * Ghost cells of a subdomain that are copies.
 *
 * @param ghosts in the subdomain's own indices
 * @param donors as many cells of gas, somewhere in the mesh
 * @param behind null if the values are the donors' own; else they are those of the ghosts that lie
 *     {@code depth} cells beyond this side of the donors, which is a boundary
 */
public record CopiedGhosts(Box ghosts, BlockBox donors, @Nullable Side behind, int depth) {}
