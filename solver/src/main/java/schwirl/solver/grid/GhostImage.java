package schwirl.solver.grid;

import java.util.List;

/**
 * The cells that a layer of ghosts stands for: those across an interface, or those that it mirrors.
 *
 * @param ghosts in the subdomain's own indices
 * @param axis along which they lie beyond the subdomain
 * @param reflected whether an odd number of walls lies between, which turns vectors along that axis
 * @param centres of those cells, in the order of the ghosts
 */
public record GhostImage(Box ghosts, int axis, boolean reflected, List<Point> centres) {}
