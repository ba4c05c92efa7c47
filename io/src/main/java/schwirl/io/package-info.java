/** The output folder, and how files are written so that neither a crash nor a rank spoils them. */
@NullMarked
package schwirl.io;

import org.jspecify.annotations.NullMarked;
