/**
 * The equations: the gas, the layout of its variables, sources and gravity, and functions of place
 * and time.
 */
@NullMarked
package schwirl.solver.physics;

import org.jspecify.annotations.NullMarked;
