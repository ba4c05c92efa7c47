/** Statistics of signals in time: means, spectra and drift. */
@NullMarked
package schwirl.decomposition.diagnostics.signal;

import org.jspecify.annotations.NullMarked;
