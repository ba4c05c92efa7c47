/** The observed order, the limit and the uncertainty of results on finer and finer grids. */
@NullMarked
package schwirl.analysis.study.convergence;

import org.jspecify.annotations.NullMarked;
