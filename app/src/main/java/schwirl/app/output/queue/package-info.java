/** Writing files on another thread while the run steps on, in order and in bounded memory. */
@NullMarked
package schwirl.app.output.queue;

import org.jspecify.annotations.NullMarked;
