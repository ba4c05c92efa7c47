/** Judges a run against the exact and published results that its case names. */
@NullMarked
package schwirl.analysis.verify;

import org.jspecify.annotations.NullMarked;
