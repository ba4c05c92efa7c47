/** The choice that {@code time.integrator = "auto"} makes, and the model of cost behind it. */
@NullMarked
package schwirl.decomposition.setup.auto;

import org.jspecify.annotations.NullMarked;
