/** Statistics over time of the whole flow and of its walls. */
@NullMarked
package schwirl.decomposition.diagnostics.statistics;

import org.jspecify.annotations.NullMarked;
