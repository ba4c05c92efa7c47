/** Scaling studies: their measurements, their model and their report. */
@NullMarked
package schwirl.analysis.scaling;

import org.jspecify.annotations.NullMarked;
