/** The page that lays several runs over each other. */
@NullMarked
package schwirl.analysis.compare;

import org.jspecify.annotations.NullMarked;
