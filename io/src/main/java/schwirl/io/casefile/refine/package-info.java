/** Makes the whole mesh of a case finer or coarser. */
@NullMarked
package schwirl.io.casefile.refine;

import org.jspecify.annotations.NullMarked;
