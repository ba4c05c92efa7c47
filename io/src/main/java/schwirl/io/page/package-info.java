/** The one web page that shows a live run, a finished one and a scaling study. */
@NullMarked
package schwirl.io.page;

import org.jspecify.annotations.NullMarked;
