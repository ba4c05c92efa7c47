package schwirl.decomposition.implicit;

import schwirl.solver.linear.Sweeps;

/** Additive Schwarz with no overlap: each member sweeps its own first-order matrix. */
record Blockwise(Group group, Sweeps sweeps) implements Preconditioner {
  @Override
  public void linearise(double time, double span, boolean afresh) {
    if (afresh) {
      group.forEach(member -> group.equations(member).factorise(sweeps, time));
    }
  }

  @Override
  public double apply(double[][] in, double norm, double time, double[][] out) {
    return group.norm(
        member -> {
          group.equations(member).precondition(in[member], 1 / norm, out[member]);
          return group.equations(member).squaresOf(out[member]);
        });
  }
}
