/** The command line. */
@NullMarked
package schwirl.app.command;

import org.jspecify.annotations.NullMarked;
