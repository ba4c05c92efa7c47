/** Means and second moments over time, which a subdomain gathers as it steps. */
@NullMarked
package schwirl.solver.statistics;

import org.jspecify.annotations.NullMarked;
