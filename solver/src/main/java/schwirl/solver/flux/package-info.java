/** Inviscid fluxes. A new one is one file here and one line in {@link FluxScheme}. */
@NullMarked
package schwirl.solver.flux;

import org.jspecify.annotations.NullMarked;
