/** The checks that say when a result should be doubted. */
@NullMarked
package schwirl.decomposition.diagnostics.notice;

import org.jspecify.annotations.NullMarked;
