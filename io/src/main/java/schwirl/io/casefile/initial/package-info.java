/** Reads how a run starts: from a state that the case gives, or from another run. */
@NullMarked
package schwirl.io.casefile.initial;

import org.jspecify.annotations.NullMarked;
