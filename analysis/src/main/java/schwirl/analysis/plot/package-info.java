/** Pictures of fields, curves and partitions, as PNG. */
@NullMarked
package schwirl.analysis.plot;

import org.jspecify.annotations.NullMarked;
