/**
 * One box's share of a Newton system: its residual, its first-order Jacobian and the factorisation
 * of that.
 */
@NullMarked
package schwirl.solver.implicit;

import org.jspecify.annotations.NullMarked;
