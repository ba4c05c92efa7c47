package schwirl.decomposition.coupling;

import java.util.List;

/**
 * A window, with the steps that each tier takes in it. Each count divides the next finer tier's.
 *
 * @param smallest the count of the smallest steps that it holds
 */
record Window(Span span, List<Integer> steps, int smallest) {}
