/** The transports to MPJ Express and to native MPI libraries. */
@NullMarked
package schwirl.decomposition.parallel.mpi;

import org.jspecify.annotations.NullMarked;
