/**
 * Local time steps: levels that subcycle within a window of time, and Schwarz waveform relaxation.
 */
@NullMarked
package schwirl.decomposition.subcycling;

import org.jspecify.annotations.NullMarked;
