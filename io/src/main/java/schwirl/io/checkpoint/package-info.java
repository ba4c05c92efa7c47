/** Checkpoints: all that the next step depends on, stored so that a crash cannot spoil it. */
@NullMarked
package schwirl.io.checkpoint;

import org.jspecify.annotations.NullMarked;
