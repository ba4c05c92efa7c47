package schwirl.io.casefile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import schwirl.decomposition.diagnostics.ExactSolution;
import schwirl.decomposition.diagnostics.InitialStateScan;
import schwirl.decomposition.diagnostics.Probe;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.newton.ImplicitSettings;
import schwirl.decomposition.partition.PartitionRequest;
import schwirl.decomposition.partition.imex.ImplicitRegion;
import schwirl.decomposition.setup.AmbientPressure;
import schwirl.decomposition.setup.Problem;
import schwirl.decomposition.setup.auto.IntegratorChoice;
import schwirl.decomposition.stepping.CouplingScheme;
import schwirl.decomposition.stepping.CouplingSettings;
import schwirl.decomposition.stepping.SchwarzSettings;
import schwirl.decomposition.stepping.StepSize;
import schwirl.io.InputException;
import schwirl.io.casefile.initial.InitialRun;
import schwirl.io.casefile.output.FieldTimes;
import schwirl.io.casefile.output.Gauges;
import schwirl.io.casefile.output.SlicePlane;
import schwirl.io.casefile.output.StatisticsSettings;
import schwirl.io.casefile.time.Steps;
import schwirl.io.casefile.toml.NamedFile;
import schwirl.io.expression.TableColumn;
import schwirl.solver.Scheme;
import schwirl.solver.grid.Point;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.Physics;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.physics.Unphysical;

/**
 * A case that has passed every check.
 *
 * @param text a case file that gives this case with no overrides, in a folder that holds the copies
 *     of its geometry files and tables
 * @param refinement the factor by which {@code mesh.refine} has shrunk the cells
 * @param meshOrigin the file and line of the first block
 * @param initial the initial state, or what stands for that of the run which the case starts from
 * @param initialOrigin the file and line of the initial state
 * @param initialScan of the initial state
 * @param scheme whose integrator is the explicit one, where the case has both kinds
 * @param choice what {@code time.integrator = "auto"} has chosen for an unsteady flow
 * @param columns of its tables, by the names of their functions
 * @param notices what the user should hear about it
 * @param doubts those of the notices that the summary keeps, without their file and line
 */
public record Case(
    String title,
    String text,
    Physics physics,
    Mesh mesh,
    double refinement,
    String meshOrigin,
    PrescribedState initial,
    Optional<InitialRun> initialRun,
    String initialOrigin,
    InitialStateScan initialScan,
    List<ExactSolution> exact,
    Scheme scheme,
    Optional<IntegratorChoice> choice,
    Time time,
    Decomposition decomposition,
    ImplicitSettings implicit,
    Output output,
    Forces forces,
    Optional<StatisticsSettings> statistics,
    List<Probe> probes,
    Gauges gauges,
    List<Expectation> expectations,
    Map<String, TableColumn> columns,
    List<NamedFile> files,
    List<String> notices,
    List<String> doubts) {
  public Case {
    forces = forces.pressure.isPresent() ? forces : forces.with(AmbientPressure.of(mesh, initial));
  }

  /**
   * How far to go, and in what steps.
   *
   * @param goal the factor by which a steady flow's residual must fall; 0 for an unsteady flow
   * @param settled the periods of periodic flow after which the run ends; 0 if it runs to its end
   * @param tolerance on the local error of a step, which {@code step} then only limits; 0 if there
   *     is none
   */
  public record Time(
      double end, StepSize step, long maxSteps, double goal, int settled, double tolerance) {
    /** Whether the steps are chosen from their error. */
    public boolean controlled() {
      return tolerance > 0;
    }

    public boolean steady() {
      return goal > 0;
    }

    Time with(Steps steps) {
      return new Time(end, steps.size(), maxSteps, goal, settled, steps.tolerance());
    }
  }

  /** How to cut the mesh and join its parts. */
  public record Decomposition(
      PartitionRequest request,
      CouplingScheme coupling,
      SchwarzSettings schwarz,
      boolean conservative) {}

  /**
   * What to write, and when.
   *
   * @param fieldsEvery in simulated time; infinite for never, as is {@code checkpointEvery}
   * @param historyEvery in steps
   * @param slice that the pictures of a 3D flow show, if the case chooses it
   * @param pictureFields those that the case chooses to have pictured; often none
   * @param extraFields for the snapshots, beyond the standard ones
   * @param historyMeans whose means over the volume go in the history
   */
  public record Output(
      double fieldsEvery,
      FieldTimes fieldTimes,
      double checkpointEvery,
      long historyEvery,
      boolean pictures,
      Optional<SlicePlane> slice,
      List<FieldComponent> pictureFields,
      List<Quantity> extraFields,
      List<FieldComponent> historyMeans) {}

  /**
   * The scales of the force coefficients.
   *
   * @param unit the force whose coefficient is 1
   * @param passage the time that the flow takes to pass the reference length
   * @param pressure the ambient one; a case fills in its default
   * @param angle of the drag's direction from x towards y, in degrees; lift is 90 degrees further
   * @param momentUnit the moment whose coefficient is 1
   * @param momentAbout the point about which moments are taken, if they are wanted
   */
  public record Forces(
      double unit,
      double dynamicPressure,
      double passage,
      double averageFrom,
      OptionalDouble pressure,
      double angle,
      double momentUnit,
      Optional<Point> momentAbout) {
    /** The drag, the lift and the side force, as far as the case has them. */
    public double[] coefficients(List<Double> force) {
      double[] parts = force.stream().mapToDouble(part -> part / unit).toArray();
      double turn = Math.toRadians(angle);
      if (turn != 0 && parts.length > 1) {
        double x = parts[0];
        parts[0] = x * StrictMath.cos(turn) + parts[1] * StrictMath.sin(turn);
        parts[1] = parts[1] * StrictMath.cos(turn) - x * StrictMath.sin(turn);
      }
      return parts;
    }

    private Forces with(double ambient) {
      return new Forces(
          unit,
          dynamicPressure,
          passage,
          averageFrom,
          OptionalDouble.of(ambient),
          angle,
          momentUnit,
          momentAbout);
    }
  }

  /** What is taken off the pressure before forces are summed, and the zero of {@code cp}. */
  public double ambientPressure() {
    return forces.pressure.orElseThrow();
  }

  /** Why it does not have a field; empty if it does. */
  public Optional<String> lackOf(Quantity field) {
    return field.lackOn(mesh).or(() -> StatisticsSettings.lack(field, statistics.isPresent()));
  }

  public Gas gas() {
    return physics.gas();
  }

  public int dimension() {
    return mesh.dimension();
  }

  /** Empty unless some cells take implicit steps and others explicit ones. */
  public ImplicitRegion implicitRegion() {
    return choice.map(IntegratorChoice::region).orElse(ImplicitRegion.NONE);
  }

  /** Whether some or all cells take implicit steps. Those are then the steps that a run counts. */
  public boolean takesImplicitSteps() {
    return scheme.integrator().implicit() || !implicitRegion().isEmpty();
  }

  /** The equations and their discretisation, in a few words. */
  public String method() {
    return scheme.describe(gas())
        + (implicitRegion().isEmpty() ? "" : " with bdf2 in the finest cells");
  }

  /** The part of the case that the numerics read. */
  public Problem problem() {
    return new Problem(
        mesh,
        physics,
        scheme,
        implicitRegion(),
        initial,
        initialRun.isPresent(),
        decomposition.coupling,
        new CouplingSettings(time.step, time.tolerance, decomposition.schwarz, implicit),
        time.steady(),
        decomposition.conservative);
  }

  /** Gives a folder the copies of the geometry files and tables that {@link #text} names. */
  public void copyFilesInto(Path folder) throws IOException {
    for (NamedFile file : files) {
      file.content().copyInto(folder);
    }
  }

  public List<Solid> solids() {
    return mesh.geometry().solids();
  }

  /**
   * The error for an initial state that is not physical in a cell that the initial scan skipped.
   */
  public InputException unphysicalStart(Unphysical cell) {
    return new InputException(
        initialOrigin + ": " + StateReader.complaint("the initial", cell, dimension()));
  }
}
