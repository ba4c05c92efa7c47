/** Derived fields, such as vorticity and the stream function. */
@NullMarked
package schwirl.decomposition.diagnostics.field;

import org.jspecify.annotations.NullMarked;
