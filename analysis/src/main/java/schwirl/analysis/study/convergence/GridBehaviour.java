package schwirl.analysis.study.convergence;

import java.util.Locale;

/** How a result behaves on the finest grids of a study. */
public enum GridBehaviour {
  ASYMPTOTIC("It approaches a limit from one side, at an order that the scheme can have."),
  UNCHANGED("The grids differ by no more than rounding, or than the residual of a steady flow."),
  WITHIN_INTERVALS("The grids differ by less than their 95% intervals. Average for longer."),
  OSCILLATING("It rises and falls from grid to grid. Add a finer grid."),
  DIVERGING("Its changes do not shrink as the cells do. Add a finer grid."),
  IMPLAUSIBLE_ORDER("Its order is below 0.5, or more than 1 above the scheme's. Add a finer grid."),
  DRIFTING_ORDER("The order of an error norm still changes by more than 0.5. Add a finer grid."),
  TWO_GRIDS("Two grids cannot show whether the order has settled. Add a third."),
  DIFFERENT_TIMES("It is of a single moment, and the runs did not start or end at the same one."),
  TOO_FEW_VALUES("The finest grid has no value, or the next one has none.");

  private final String meaning;

  GridBehaviour(String meaning) {
    this.meaning = meaning;
  }

  /** As the table spells it. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String meaning() {
    return meaning;
  }

  /** Whether the limit and the index can be relied on. */
  public boolean trusted() {
    return this == ASYMPTOTIC || this == UNCHANGED;
  }
}
