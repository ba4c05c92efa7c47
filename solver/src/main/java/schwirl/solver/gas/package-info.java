/**
 * The gas, the order of its variables, and states that are given as functions of place and time.
 */
@NullMarked
package schwirl.solver.gas;

import org.jspecify.annotations.NullMarked;
