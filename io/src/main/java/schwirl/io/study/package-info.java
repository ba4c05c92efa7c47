/** Scaling studies: what one is to run, what its runs gave, and a model of larger ones. */
@NullMarked
package schwirl.io.study;

import org.jspecify.annotations.NullMarked;
