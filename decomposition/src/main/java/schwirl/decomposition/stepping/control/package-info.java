/** Chooses the length of implicit steps from an estimate of their error. */
@NullMarked
package schwirl.decomposition.stepping.control;

import org.jspecify.annotations.NullMarked;
