package schwirl.decomposition.diagnostics.signal;

import java.util.OptionalDouble;

/**
 * What is told of one field at a probe. The extremes and the impulse are over the whole run, and
 * the rest over the time of the averages. What is not known is NaN.
 *
 * @param rms about the mean
 * @param impulse of the pressure alone
 */
public record ProbeStatistics(
    double min,
    double max,
    double timeOfMax,
    double mean,
    double rms,
    double frequency,
    OptionalDouble impulse) {}
