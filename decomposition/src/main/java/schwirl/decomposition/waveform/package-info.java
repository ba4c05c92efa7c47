/**
 * Ghost values over time, for subdomains that take their own steps, and the Robin transmission
 * condition.
 */
@NullMarked
package schwirl.decomposition.waveform;

import org.jspecify.annotations.NullMarked;
