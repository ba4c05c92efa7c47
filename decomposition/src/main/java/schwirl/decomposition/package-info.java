/** One rank's subdomains, the threads that work on them, and the exchange of their ghost cells. */
@NullMarked
package schwirl.decomposition;

import org.jspecify.annotations.NullMarked;
