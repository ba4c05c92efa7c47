/** The server of the live page. It knows nothing of flows. */
@NullMarked
package schwirl.app.monitor;

import org.jspecify.annotations.NullMarked;
