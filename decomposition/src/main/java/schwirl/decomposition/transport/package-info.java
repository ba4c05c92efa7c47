/** Messages between ranks, and the collective operations that are built from them. */
@NullMarked
package schwirl.decomposition.transport;

import org.jspecify.annotations.NullMarked;
