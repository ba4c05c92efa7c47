/** Reads the files that a case names: outlines, surfaces and tables. */
@NullMarked
package schwirl.io.shape;

import org.jspecify.annotations.NullMarked;
