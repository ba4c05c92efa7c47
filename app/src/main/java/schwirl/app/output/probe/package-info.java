/** The peaks, the impulse and the averages at probes. */
@NullMarked
package schwirl.app.output.probe;

import org.jspecify.annotations.NullMarked;
