package schwirl.solver.time;

import java.util.Arrays;
import java.util.List;
import schwirl.solver.time.Stage.Term;

/** The time integrators that a case can choose. */
public enum Integrator {
  /** Heun's strong-stability-preserving scheme. */
  RK2(
      "rk2",
      1,
      new Stage(0, 1, 0, 1, 1, List.of()),
      new Stage(1, 2, 1, 1, 0.5, List.of(new Term(1, 0.5)))),

  EULER("euler", 1, new Stage(0, 1, 0, 1, 1, List.of())),

  /** Shu and Osher (1988); strong-stability-preserving. */
  RK3(
      "rk3",
      1.25,
      new Stage(0, 1, 0, 1, 1, List.of()),
      new Stage(1, 2, 1, 0.5, 0.25, List.of(new Term(1, 0.25))),
      new Stage(2, 1, 0.5, 1, 2.0 / 3, List.of(new Term(2, 2.0 / 3)))),

  /** The classical scheme, with each residual recovered from the stage that it made. */
  RK4(
      "rk4",
      1.39,
      new Stage(0, 1, 0, 0.5, 0.5, List.of()),
      new Stage(1, 2, 0.5, 0.5, 0.5, List.of()),
      new Stage(2, 3, 0.5, 1, 1, List.of()),
      new Stage(
          3,
          4,
          1,
          1,
          1.0 / 6,
          List.of(new Term(1, 1.0 / 3), new Term(2, 2.0 / 3), new Term(3, 1.0 / 3)))),

  /**
   * Second-order backward differences. Newton's method solves for its one stage: see {@link
   * ImplicitStage}.
   */
  BDF2("bdf2", Double.POSITIVE_INFINITY, new Stage(0, 1, 0, 1, 1, List.of()));

  private final String key;
  private final double reach;

  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of records.
  private final List<Stage> stages;

  Integrator(String key, double reach, Stage... stages) {
    this.key = key;
    this.reach = reach;
    this.stages = List.of(stages);
  }

  public String key() {
    return key;
  }

  public List<Stage> stages() {
    return stages;
  }

  /** How far the stability region runs along the negative real axis, relative to RK2's. */
  public double reach() {
    return reach;
  }

  /** The weight of each stage's residual in a whole step. They add up to one. */
  public double[] weights() {
    double[][] parts = new double[slots()][stages.size()];
    for (int s = 0; s < stages.size(); s++) {
      double[] sum = new double[stages.size()];
      for (Term term : stages.get(s).terms()) {
        Arrays.setAll(sum, n -> sum[n] + term.weight() * parts[term.slot()][n]);
      }
      sum[s] = stages.get(s).share();
      parts[stages.get(s).into()] = sum;
    }
    return parts[stages.getLast().into()];
  }

  public boolean implicit() {
    return this == BDF2;
  }

  /** The slot that holds the state before the last step. An explicit step reuses it. */
  public int previous() {
    return implicit() ? 3 : stages.getLast().into();
  }

  public int slots() {
    return implicit() ? previous() + 1 : 1 + stages.stream().mapToInt(Stage::into).max().orElse(0);
  }
}
