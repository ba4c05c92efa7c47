package schwirl.decomposition.newton;

import schwirl.decomposition.linear.Preconditioner;
import schwirl.solver.implicit.FactorisationKind;

/** Additive Schwarz with no overlap: each member sweeps its own first-order matrix. */
record BlockJacobi(DistributedSystem system, FactorisationKind sweeps) implements Preconditioner {
  @Override
  public void linearise(double time, double gammaDt, boolean afresh) {
    if (afresh) {
      system.forEach(member -> system.equations(member).factorise(sweeps, time));
    }
  }

  @Override
  public double apply(double[][] in, double norm, double time, double[][] out) {
    return system.norm(
        member -> {
          system.equations(member).precondition(in[member], 1 / norm, out[member]);
          return system.equations(member).squaresOf(out[member]);
        });
  }
}
