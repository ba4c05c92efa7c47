/**
 * Iterative solvers for {@code A x = b}. They know the matrix only as a {@link
 * schwirl.decomposition.linear.LinearOperator}, and nothing of the flow.
 */
@NullMarked
package schwirl.decomposition.linear;

import org.jspecify.annotations.NullMarked;
