/** What is measured of a flow: forces, probes, totals, wall values and errors. */
@NullMarked
package schwirl.decomposition.diagnostics;

import org.jspecify.annotations.NullMarked;
