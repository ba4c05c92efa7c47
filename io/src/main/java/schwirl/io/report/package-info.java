/** The numbers that a run reports: its history, its summary and the exported state. */
@NullMarked
package schwirl.io.report;

import org.jspecify.annotations.NullMarked;
