package schwirl.decomposition.partition;

import schwirl.decomposition.geometry.BlockBox;

/**
 * A rectangle that a rank advances: a subdomain's owned cells, or a working copy of some overlap.
 *
 * @param group subdomains of one group take the same steps, and exchange ghosts at every stage
 */
public record SubdomainSpec(BlockBox box, int group, int level, int rank) {}
