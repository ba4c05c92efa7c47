/** From the text of a case file, and its overrides, to a checked and immutable case. */
@NullMarked
package schwirl.io.casefile;

import org.jspecify.annotations.NullMarked;
