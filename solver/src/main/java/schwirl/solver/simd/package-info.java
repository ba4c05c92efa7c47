/**
 * Rows of numbers, and the vector operations that kernels share.
 *
 * <p>Kernels use only {@code + - * /}, {@code sqrt}, {@code fma} and blends, on rows padded to
 * whole vectors, so a cell's bits depend neither on its lane nor on the vector width. Each loop has
 * its own small method: when the JIT cannot inline a whole loop body it boxes the vectors.
 */
@NullMarked
package schwirl.solver.simd;

import org.jspecify.annotations.NullMarked;
