/** The ways in which subdomains advance together. A coupling drives their stages and exchanges. */
@NullMarked
package schwirl.decomposition.coupling;

import org.jspecify.annotations.NullMarked;
