/**
 * Rows of numbers, and the vector operations that kernels share.
 *
 * <p>Kernels use only {@code + - * /}, {@code sqrt}, {@code fma} and blends, on rows padded to
 * whole vectors, so a cell's bits depend neither on its lane nor on the vector width.
 *
 * <p>When the JIT cannot inline a whole loop body it boxes the vectors. So each loop has its own
 * method, whose name ends in {@code Row}, by which the program points it out to the JIT. After some
 * thirty operations the JIT inlines nothing but the Vector API itself: a longer kernel calls its
 * helpers first, and ends with {@code intoArray}, in a loop whose end is {@link
 * schwirl.solver.simd.Lanes#bounded}.
 */
@NullMarked
package schwirl.solver.simd;

import org.jspecify.annotations.NullMarked;
