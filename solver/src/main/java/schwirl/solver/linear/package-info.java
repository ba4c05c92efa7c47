/** The linear algebra of implicit steps, on one subdomain. */
@NullMarked
package schwirl.solver.linear;

import org.jspecify.annotations.NullMarked;
