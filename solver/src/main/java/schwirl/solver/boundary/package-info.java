/**
 * The ghost cells and the fluxes at physical boundaries, with one class for each kind of condition.
 */
@NullMarked
package schwirl.solver.boundary;

import org.jspecify.annotations.NullMarked;
