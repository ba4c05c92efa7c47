package schwirl.decomposition.measure;

import java.util.List;

/**
 * What is recorded of the flow at one time. Variables are in the solver's order.
 *
 * @param totals of the conserved variables
 * @param forces on each solid, along each axis
 * @param probes the primitive variables at each probe
 */
public record Reading(List<Double> totals, List<List<Double>> forces, List<List<Double>> probes) {}
