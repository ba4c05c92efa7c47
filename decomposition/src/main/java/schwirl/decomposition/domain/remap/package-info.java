/** Carries a stored state over to another mesh, and keeps its totals. */
@NullMarked
package schwirl.decomposition.domain.remap;

import org.jspecify.annotations.NullMarked;
