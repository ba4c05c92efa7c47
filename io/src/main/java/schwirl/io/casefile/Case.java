package schwirl.io.casefile;

import java.util.List;
import java.util.OptionalDouble;
import schwirl.decomposition.Domain;
import schwirl.decomposition.coupling.Clock;
import schwirl.decomposition.coupling.Controls;
import schwirl.decomposition.coupling.Coupling;
import schwirl.decomposition.coupling.CouplingScheme;
import schwirl.decomposition.coupling.Schwarz;
import schwirl.decomposition.coupling.Steady;
import schwirl.decomposition.coupling.StepSize;
import schwirl.decomposition.implicit.Implicit;
import schwirl.decomposition.measure.AmbientPressure;
import schwirl.decomposition.measure.Exact;
import schwirl.decomposition.measure.Gauges;
import schwirl.decomposition.measure.Probe;
import schwirl.decomposition.measure.Survey;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.Solid;
import schwirl.decomposition.partition.Cutting;
import schwirl.decomposition.partition.Footprint;
import schwirl.decomposition.partition.Stepping;
import schwirl.io.InputException;
import schwirl.io.fields.Quantity;
import schwirl.io.fields.Scalar;
import schwirl.solver.Equations;
import schwirl.solver.Scheme;
import schwirl.solver.Sources;
import schwirl.solver.gas.FlowField;
import schwirl.solver.gas.Gas;
import schwirl.solver.gas.Physics;
import schwirl.solver.gas.Unphysical;

/**
 * A case that has passed every check.
 *
 * @param text a case file that gives this case with no overrides
 * @param meshOrigin the file and line of the first block
 * @param initialOrigin the file and line of the initial state
 * @param survey of the initial state
 * @param notices what the user should hear about it
 */
public record Case(
    String title,
    String text,
    Physics physics,
    Mesh mesh,
    String meshOrigin,
    FlowField initial,
    String initialOrigin,
    Survey survey,
    List<Exact> exact,
    Scheme scheme,
    Time time,
    Decomposition decomposition,
    Implicit implicit,
    Output output,
    Forces forces,
    List<Probe> probes,
    List<Expectation> expectations,
    List<String> notices) {
  public Case {
    forces = forces.pressure.isPresent() ? forces : forces.with(AmbientPressure.of(mesh, initial));
  }

  /**
   * How far to go, and in what steps.
   *
   * @param goal the factor by which a steady flow's residual must fall; 0 for an unsteady flow
   */
  public record Time(double end, StepSize step, long maxSteps, double goal) {
    public boolean steady() {
      return goal > 0;
    }
  }

  /** How to cut the mesh and join its parts. */
  public record Decomposition(
      Cutting cutting, CouplingScheme coupling, Schwarz schwarz, boolean conservative) {}

  /**
   * What to write, and when.
   *
   * @param fieldsEvery in simulated time; infinite for never, as is {@code checkpointEvery}
   * @param historyEvery in steps
   * @param extraFields for the snapshots, beyond the standard ones
   * @param historyMeans whose means over the volume go in the history
   */
  public record Output(
      double fieldsEvery,
      double checkpointEvery,
      long historyEvery,
      boolean pictures,
      List<Quantity> extraFields,
      List<Scalar> historyMeans) {}

  /**
   * The scales of the force coefficients.
   *
   * @param unit the force whose coefficient is 1
   * @param passage the time that the flow takes to pass the reference length
   * @param pressure the ambient one; a case fills in its default
   */
  public record Forces(
      double unit,
      double dynamicPressure,
      double passage,
      double averageFrom,
      OptionalDouble pressure) {
    private Forces with(double ambient) {
      return new Forces(unit, dynamicPressure, passage, averageFrom, OptionalDouble.of(ambient));
    }
  }

  /** What is taken off the pressure before forces are summed, and the zero of {@code cp}. */
  public double ambientPressure() {
    return forces.pressure.orElseThrow();
  }

  /** Measures this case's totals, forces and probes in a domain. */
  public Gauges gauges(Domain domain) {
    return new Gauges(domain, probes, ambientPressure());
  }

  public Gas gas() {
    return physics.gas();
  }

  public int dimension() {
    return mesh.dimension();
  }

  /** Takes charge of a domain that holds this case's state at the clock's time. Collective. */
  public Coupling couple(Domain domain, Clock clock) {
    Controls controls = new Controls(time.step, decomposition.schwarz, implicit);
    return time.steady()
        ? Steady.start(domain, controls, initial, clock)
        : decomposition.coupling.start(domain, controls, clock);
  }

  public Stepping stepping() {
    return decomposition.coupling.stepping(decomposition.schwarz, scheme.integrator().implicit());
  }

  /** Whether a step needs the state before the last. */
  public boolean needsPast() {
    return decomposition.coupling.windowed() || (scheme.integrator().implicit() && !time.steady());
  }

  public Footprint footprint() {
    boolean solves = scheme.integrator().implicit();
    int spares =
        solves ? implicit.states(dimension(), time.steady()) : time.steady() ? Equations.STATES : 0;
    return new Footprint(
        dimension(),
        scheme,
        spares
            + decomposition.coupling.spareStates(decomposition.schwarz, solves)
            + Sources.states(physics.forcing())
            + (needsPast() ? 1 : 0),
        decomposition.schwarz.overlap());
  }

  public List<Solid> solids() {
    return mesh.geometry().solids();
  }

  /** The error for an initial state that is not physical in a cell that the survey skipped. */
  public InputException badStart(Unphysical cell) {
    return new InputException(
        initialOrigin + ": " + States.complaint("the initial", cell, dimension()));
  }
}
