/**
 * The choice of discretisation. The packages below advance one box of cells, and know nothing of
 * files, threads or ranks.
 */
@NullMarked
package schwirl.solver;

import org.jspecify.annotations.NullMarked;
