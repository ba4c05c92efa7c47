/** The table, the figures and the page of a sweep. */
@NullMarked
package schwirl.analysis.study.sweep;

import org.jspecify.annotations.NullMarked;
