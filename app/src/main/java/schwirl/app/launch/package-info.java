/** Starting ranks through a launcher, and a process's life as one of them. */
@NullMarked
package schwirl.app.launch;

import org.jspecify.annotations.NullMarked;
