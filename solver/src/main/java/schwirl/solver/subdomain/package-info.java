/** One box of cells with the states that a time step needs, and what can be read from them. */
@NullMarked
package schwirl.solver.subdomain;

import org.jspecify.annotations.NullMarked;
