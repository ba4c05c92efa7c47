/** Iterative solvers for linear systems that are known only as operators. */
@NullMarked
package schwirl.decomposition.linear;

import org.jspecify.annotations.NullMarked;
