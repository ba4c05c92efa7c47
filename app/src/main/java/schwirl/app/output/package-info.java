/**
 * What a run writes, and when. To add an output, implement {@link schwirl.app.output.Observer} and
 * list it in {@link schwirl.app.output.RunOutputs}.
 */
@NullMarked
package schwirl.app.output;

import org.jspecify.annotations.NullMarked;
