/** Snapshots of the flow in HDF5, and the XDMF index through which viewers find them. */
@NullMarked
package schwirl.io.fields;

import org.jspecify.annotations.NullMarked;
