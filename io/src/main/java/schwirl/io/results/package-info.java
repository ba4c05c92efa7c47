/** A run's results as text: the summary, the history, walls, profiles and exports. */
@NullMarked
package schwirl.io.results;

import org.jspecify.annotations.NullMarked;
