/** PNG pictures of the flow and the forces, drawn with no display. */
@NullMarked
package schwirl.io.picture;

import org.jspecify.annotations.NullMarked;
