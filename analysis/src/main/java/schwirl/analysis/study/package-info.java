/** Sweeps and grid studies: their plans, their runs, and the references laid over their results. */
@NullMarked
package schwirl.analysis.study;

import org.jspecify.annotations.NullMarked;
