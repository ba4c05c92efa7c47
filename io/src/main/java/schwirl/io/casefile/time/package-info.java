/** Reads which integrator a case asks for, and resolves {@code "auto"}. */
@NullMarked
package schwirl.io.casefile.time;

import org.jspecify.annotations.NullMarked;
