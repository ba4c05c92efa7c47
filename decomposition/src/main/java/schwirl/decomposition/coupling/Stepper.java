package schwirl.decomposition.coupling;

import java.util.List;
import java.util.Optional;
import schwirl.decomposition.implicit.Solves;
import schwirl.solver.gas.Unphysical;
import schwirl.solver.grid.Box;

/** Takes the stations of a tier through their steps, each over its own stretch of time. */
interface Stepper {
  /** Starts an attempt at a window. */
  default void begin() {}

  /** Sets a station's next step, from {@code start} to {@code end}, which is {@code step} long. */
  void plan(int station, double start, double step, double end);

  /** Lets a station sit out the next step. */
  void rest(int station);

  /** From now on a station need sweep only these windows. */
  default void confine(int station, List<Box> windows) {}

  /**
   * Takes the planned steps. Collective.
   *
   * @param guarded whether spoilt cells fall back to first order
   * @return a cell for which that did not help
   */
  Optional<Unphysical> step(boolean guarded);

  /** The rate of a station's state after the step; {@link Stages#FAILED} if the step failed. */
  double rate(int station);

  /** Where a solve has failed since the attempt began, if one has. Collective. */
  default Optional<String> trouble(double time, long step) {
    return Optional.empty();
  }

  /** This rank's implicit work since the last call. */
  default Solves takeCounts() {
    return Solves.NONE;
  }
}
