/** The HTML of reports and of the live page. */
@NullMarked
package schwirl.analysis.page;

import org.jspecify.annotations.NullMarked;
