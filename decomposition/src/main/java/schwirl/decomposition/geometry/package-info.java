/** What a case gives of its shape: blocks and their grid lines, solids and boundary patches. */
@NullMarked
package schwirl.decomposition.geometry;

import org.jspecify.annotations.NullMarked;
