/** What the user sees while the program runs, and the log that keeps it. */
@NullMarked
package schwirl.app.screen;

import org.jspecify.annotations.NullMarked;
