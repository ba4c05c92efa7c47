package schwirl.solver.time;

import java.util.Arrays;
import java.util.List;

/** An explicit Runge-Kutta method in Shu and Osher's form: see {@link Stage}. */
public record RungeKutta(double stabilityRange, List<Stage> stages) implements TimeScheme {
  public static final RungeKutta EULER = new RungeKutta(1, List.of(stage(0, 1, 0, 1, 1, true)));

  /** Heun's strong-stability-preserving method. */
  public static final RungeKutta RK2 =
      new RungeKutta(
          1, List.of(stage(0, 1, 0, 1, 1, false), stage(1, 2, 1, 1, 0.5, true, term(1, 0.5))));

  /** Shu and Osher (1988); strong-stability-preserving. */
  public static final RungeKutta RK3 =
      new RungeKutta(
          1.25,
          List.of(
              stage(0, 1, 0, 1, 1, false),
              stage(1, 2, 1, 0.5, 0.25, false, term(1, 0.25)),
              stage(2, 1, 0.5, 1, 2.0 / 3, true, term(2, 2.0 / 3))));

  /** The classical method, with each R(U) recovered from the stage that it made. */
  public static final RungeKutta RK4 =
      new RungeKutta(
          1.39,
          List.of(
              stage(0, 1, 0, 0.5, 0.5, false),
              stage(1, 2, 0.5, 0.5, 0.5, false),
              stage(2, 3, 0.5, 1, 1, false),
              stage(
                  3,
                  4,
                  1,
                  1,
                  1.0 / 6,
                  true,
                  term(1, 1.0 / 3),
                  term(2, 2.0 / 3),
                  term(3, 1.0 / 3))));

  public RungeKutta {
    stages = List.copyOf(stages);
  }

  private static Stage stage(
      int from,
      int into,
      double start,
      double end,
      double share,
      boolean last,
      Stage.Term... terms) {
    return new Stage(new Slot(from), new Slot(into), start, end, share, List.of(terms), last);
  }

  private static Stage.Term term(int slot, double weight) {
    return new Stage.Term(new Slot(slot), weight);
  }

  /**
   * The weight of each stage's R(U) in a whole step: the b of Butcher's table. They add up to one.
   */
  public double[] weights() {
    double[][] parts = new double[slots()][stages.size()];
    for (int s = 0; s < stages.size(); s++) {
      double[] sum = new double[stages.size()];
      for (Stage.Term term : stages.get(s).terms()) {
        Arrays.setAll(sum, n -> sum[n] + term.weight() * parts[term.slot().index()][n]);
      }
      sum[s] = stages.get(s).share();
      parts[stages.get(s).into().index()] = sum;
    }
    return parts[result().index()];
  }

  @Override
  public int slots() {
    return 1 + stages.stream().mapToInt(stage -> stage.into().index()).max().orElseThrow();
  }

  @Override
  public Slot result() {
    return stages.getLast().into();
  }

  /** The next step reuses it. */
  @Override
  public Slot previous() {
    return result();
  }
}
