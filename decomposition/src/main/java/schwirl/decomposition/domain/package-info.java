/** One rank's subdomains, their connections to all others, and sums over the whole mesh. */
@NullMarked
package schwirl.decomposition.domain;

import org.jspecify.annotations.NullMarked;
