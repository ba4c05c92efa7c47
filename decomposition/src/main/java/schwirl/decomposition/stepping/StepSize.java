package schwirl.decomposition.stepping;

/** How long a time step is. */
public sealed interface StepSize {
  /** A step may stretch by this share to land on an output time, and leave no sliver. */
  double STRETCH = 1e-6;

  /** How often a step that leaves a cell unphysical is halved before the run stops. */
  int MAX_HALVINGS = 10;

  /** No limit, for steps that are chosen from their error. */
  static StepSize unlimited() {
    return new Cfl(Double.POSITIVE_INFINITY);
  }

  /** The step for a state in which a unit step has the CFL number {@code inverseDt}. */
  double at(double inverseDt);

  /** The same rule, for steps that have been halved so often. */
  default StepSize halved(int times) {
    return switch (this) {
      case Cfl(double number) -> new Cfl(Math.scalb(number, -times));
      case Fixed(double step) -> new Fixed(Math.scalb(step, -times));
      case Capped(StepSize size, double longest) ->
          new Capped(size.halved(times), Math.scalb(longest, -times));
    };
  }

  /** The longest that keeps to a CFL number. */
  record Cfl(double number) implements StepSize {
    @Override
    public double at(double inverseDt) {
      return number / inverseDt;
    }
  }

  /** The shorter of another and a length. */
  record Capped(StepSize size, double longest) implements StepSize {
    @Override
    public double at(double inverseDt) {
      return Math.min(size.at(inverseDt), longest);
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
