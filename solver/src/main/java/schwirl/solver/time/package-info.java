/** Explicit time integrators, as tables of stages. */
@NullMarked
package schwirl.solver.time;

import org.jspecify.annotations.NullMarked;
