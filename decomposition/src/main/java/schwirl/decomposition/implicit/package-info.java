/** Newton's method and its linear solvers, on all subdomains at once or on one team. */
@NullMarked
package schwirl.decomposition.implicit;

import org.jspecify.annotations.NullMarked;
