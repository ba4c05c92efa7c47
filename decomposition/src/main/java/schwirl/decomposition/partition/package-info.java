/** Cuts a mesh into subdomains, and shares them out among ranks and threads. */
@NullMarked
package schwirl.decomposition.partition;

import org.jspecify.annotations.NullMarked;
