/** The wording of numbers and places in messages. */
@NullMarked
package schwirl.decomposition.text;

import org.jspecify.annotations.NullMarked;
