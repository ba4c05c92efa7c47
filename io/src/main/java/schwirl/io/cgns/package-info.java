/** Exports a state as CGNS: the standard tree of nodes, and its mapping to HDF5. */
@NullMarked
package schwirl.io.cgns;

import org.jspecify.annotations.NullMarked;
