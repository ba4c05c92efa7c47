/**
 * Which fields a picture shows, and how: their colours, contours, streamlines and walls. Nothing
 * here needs a font.
 */
@NullMarked
package schwirl.analysis.figure;

import org.jspecify.annotations.NullMarked;
