/**
 * What all couplings share: the loop that attempts a step, the progress of a run, and Runge-Kutta
 * stages.
 */
@NullMarked
package schwirl.decomposition.stepping;

import org.jspecify.annotations.NullMarked;
