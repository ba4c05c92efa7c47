package schwirl.decomposition.stepping;

/** How long a time step is. */
public sealed interface StepSize {
  /** A step may stretch by this share to land on an output time, and leave no sliver. */
  double STRETCH = 1e-6;

  /** How often a step that leaves a cell unphysical is halved before the run stops. */
  int MAX_HALVINGS = 10;

  /** The step for a state in which a unit step has the CFL number {@code inverseDt}. */
  double at(double inverseDt);

  /** The longest that keeps to a CFL number. */
  record Cfl(double number) implements StepSize {
    @Override
    public double at(double inverseDt) {
      return number / inverseDt;
    }
  }

  /** Always the same, except to land on an output time. */
  record Fixed(double step) implements StepSize {
    @Override
    public double at(double inverseDt) {
      return step;
    }
  }
}
