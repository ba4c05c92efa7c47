/** What a march to a steady flow needs beyond its steps: coarser grids, and the totals to keep. */
@NullMarked
package schwirl.decomposition.steady;

import org.jspecify.annotations.NullMarked;
