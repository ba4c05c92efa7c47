/** Cartesian cells. Axes are numbered 0, 1 and 2; an axis that a case lacks has one unit cell. */
@NullMarked
package schwirl.solver.grid;

import org.jspecify.annotations.NullMarked;
