/**
 * Flux registers and flux correction (Berger and Colella 1989), which keep every interface
 * conservative.
 */
@NullMarked
package schwirl.decomposition.reflux;

import org.jspecify.annotations.NullMarked;
