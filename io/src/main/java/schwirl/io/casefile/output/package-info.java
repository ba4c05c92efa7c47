/** The keys of {@code [output]} that choose the times of snapshots and the plane of pictures. */
@NullMarked
package schwirl.io.casefile.output;

import org.jspecify.annotations.NullMarked;
