/**
 * Sparse matrices of small dense blocks, in single precision, and the parts of preconditioners that
 * work on them.
 */
@NullMarked
package schwirl.solver.sparse;

import org.jspecify.annotations.NullMarked;
