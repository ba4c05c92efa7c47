/** The entry point. */
@NullMarked
package schwirl.app;

import org.jspecify.annotations.NullMarked;
