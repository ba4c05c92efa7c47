/** Snapshots of the fields, as HDF5 files with an XDMF index. */
@NullMarked
package schwirl.io.snapshot;

import org.jspecify.annotations.NullMarked;
