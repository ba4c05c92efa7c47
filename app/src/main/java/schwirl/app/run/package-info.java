/** From a case to a finished run: the plan, the time loop, and what is written when. */
@NullMarked
package schwirl.app.run;

import org.jspecify.annotations.NullMarked;
