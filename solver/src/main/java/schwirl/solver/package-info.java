/** A subdomain, and the row sweep that advances it. Knows nothing of files, threads or ranks. */
@NullMarked
package schwirl.solver;

import org.jspecify.annotations.NullMarked;
