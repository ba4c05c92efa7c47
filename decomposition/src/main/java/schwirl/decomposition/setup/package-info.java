/** A problem as plain data, what follows from it before a run, and the choice of its coupling. */
@NullMarked
package schwirl.decomposition.setup;

import org.jspecify.annotations.NullMarked;
