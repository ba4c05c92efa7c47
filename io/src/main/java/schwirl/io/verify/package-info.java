/** Judges a finished run by what its case expects. */
@NullMarked
package schwirl.io.verify;

import org.jspecify.annotations.NullMarked;
