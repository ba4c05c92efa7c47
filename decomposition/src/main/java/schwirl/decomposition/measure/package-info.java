/**
 * Numbers taken from the whole field. Sums are exact, so none depends on the partition or ranks.
 */
@NullMarked
package schwirl.decomposition.measure;

import org.jspecify.annotations.NullMarked;
