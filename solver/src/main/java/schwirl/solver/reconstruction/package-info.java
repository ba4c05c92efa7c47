/**
 * The primitive states at a cell's two faces. A new limiter is one file here and one line in {@link
 * Limiter}.
 */
@NullMarked
package schwirl.solver.reconstruction;

import org.jspecify.annotations.NullMarked;
