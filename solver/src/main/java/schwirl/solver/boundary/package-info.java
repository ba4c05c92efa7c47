/** Physical boundaries: what a case asks for, and the ghost cells that bring it about. */
@NullMarked
package schwirl.solver.boundary;

import org.jspecify.annotations.NullMarked;
