/**
 * The spatial operator R(U) of dU/dt = R(U): the sweep over rows, face and viscous fluxes, source
 * terms, the stage update and the CFL scan.
 */
@NullMarked
package schwirl.solver.operator;

import org.jspecify.annotations.NullMarked;
