package schwirl.decomposition.subcycling;

import java.util.List;
import schwirl.decomposition.stepping.TimeInterval;

/**
 * A window, with the steps that each level takes in it. Each count divides the next finer level's.
 *
 * @param smallest the count of the smallest steps that it holds
 */
record Window(TimeInterval interval, List<Integer> steps, int smallest) {}
