/**
 * Files that survive a crash or a full disk: atomic writes, JSON, HDF5 and the lock on a folder.
 */
@NullMarked
package schwirl.io.file;

import org.jspecify.annotations.NullMarked;
