/** Starts a run from what another has left: its last state, or a copy of its folder. */
@NullMarked
package schwirl.app.run.start;

import org.jspecify.annotations.NullMarked;
