/**
 * One subdomain's part of a Newton system: its residual, its first-order Jacobian, and the
 * approximate factorisation of that Jacobian which preconditions the linear solver.
 */
@NullMarked
package schwirl.solver.implicit;

import org.jspecify.annotations.NullMarked;
