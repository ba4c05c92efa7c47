/** Ranks and threads: collective operations over a transport, and the pool of workers. */
@NullMarked
package schwirl.decomposition.parallel;

import org.jspecify.annotations.NullMarked;
