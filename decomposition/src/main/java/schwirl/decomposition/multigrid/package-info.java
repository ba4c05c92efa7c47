/**
 * The overlaps and the coarse levels of the Schwarz preconditioner, across subdomains and ranks.
 */
@NullMarked
package schwirl.decomposition.multigrid;

import org.jspecify.annotations.NullMarked;
