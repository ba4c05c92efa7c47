package schwirl.solver.physics;

import jdk.incubator.vector.DoubleVector;

/**
 * Sutherland's law, in the solver's temperature: pressure over density.
 *
 * @param scale the viscosity is {@code scale * T^1.5 / (T + offset)}
 */
public record Sutherland(double scale, double offset) {
  /** From a viscosity at a temperature, and Sutherland's constant, in the user's degrees. */
  public static Sutherland of(
      double reference, double temperature, double constant, double gasConstant) {
    double at = gasConstant * temperature;
    double offset = gasConstant * constant;
    return new Sutherland(reference * (at + offset) / (at * Math.sqrt(at)), offset);
  }

  double at(double temperature) {
    return temperature * Math.sqrt(temperature) * scale / (temperature + offset);
  }

  public DoubleVector at(DoubleVector temperature) {
    return temperature.mul(temperature.sqrt()).mul(scale).div(temperature.add(offset));
  }
}
