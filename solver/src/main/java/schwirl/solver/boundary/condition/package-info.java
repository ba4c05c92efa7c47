/** The boundary conditions that a case can give, and the faces and corners at which they hold. */
@NullMarked
package schwirl.solver.boundary.condition;

import org.jspecify.annotations.NullMarked;
