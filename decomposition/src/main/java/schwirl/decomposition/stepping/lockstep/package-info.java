/** The couplings in which all subdomains take the same step. */
@NullMarked
package schwirl.decomposition.stepping.lockstep;

import org.jspecify.annotations.NullMarked;
