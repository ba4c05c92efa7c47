/** The part of a mesh that takes implicit steps while the rest takes explicit ones. */
@NullMarked
package schwirl.decomposition.partition.imex;

import org.jspecify.annotations.NullMarked;
