package schwirl.solver.implicit;

import java.util.Arrays;
import schwirl.solver.simd.ExactSum;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;
import schwirl.solver.time.Stage;

/**
 * One subdomain's step towards a steady flow with local time stepping, in which every cell advances
 * {@code dU/dtau = R(U)} by its own step at the same CFL number. The step is either a Runge-Kutta
 * step or a backward Euler step. It works in the arrays of an {@link ImplicitSystem}.
 */
public final class PseudoTimeStep {
  private final ImplicitSystem system;
  private final Subdomain subdomain;
  private final VariableScaling scaling;

  /** Newton's correction, which is free outside an iteration. */
  private final double[] scratch;

  public PseudoTimeStep(ImplicitSystem system) {
    this.system = system;
    subdomain = system.subdomain();
    scaling = system.scaling();
    scratch = system.correction();
  }

  /** Finds the step at which each cell of the current state has a CFL number of 1. */
  public void setLocalSteps(double time) {
    subdomain.fillBoundaries(Slot.CURRENT, time);
    scaling.setLocalSteps(Slot.CURRENT);
  }

  /**
   * Adds, exactly, the squares of the relative change that the system's R(U) would make in those
   * steps. Their root mean square is the residual of the steady flow.
   */
  public void addSquaredRhs(ExactSum sum) {
    VectorOps.multiplyRow(scaling.scaledSteps(), system.rhs(), scratch);
    Arrays.setAll(scratch, n -> scratch[n] * scratch[n]);
    sum.drain(scratch, scratch.length);
  }

  /**
   * Makes the system a backward Euler step from the current state at a CFL number. It multiplies
   * the local steps, so they must be found anew before each call.
   */
  public void beginBackwardEuler(double cfl) {
    scaling.multiplySteps(cfl);
    system.beginAtCurrentState();
  }

  /**
   * Takes an explicit stage. The system's R(U) must be that of the state which the stage reads.
   *
   * @return whether the result is physical
   */
  public boolean explicitStage(Stage stage, double cfl, double time) {
    double[] start = subdomain.cells(Slot.CURRENT).raw();
    double[] out = subdomain.cells(stage.into()).raw();
    VectorOps.multiplyRow(scaling.scaledSteps(), system.rhs(), scratch);
    VectorOps.multiplyRow(scaling.typicalSizes(), scratch, scratch);
    VectorOps.addRow(start, stage.share() * cfl, scratch, out);
    for (Stage.Term term : stage.terms()) {
      VectorOps.addDifferenceToRow(
          out, term.weight(), subdomain.cells(term.slot()).raw(), start, out);
    }
    subdomain.fillBoundaries(stage.into(), time);
    return system.isPhysical(stage.into());
  }
}
