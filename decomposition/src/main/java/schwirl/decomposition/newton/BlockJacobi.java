package schwirl.decomposition.newton;

import schwirl.decomposition.linear.DistributedVector;
import schwirl.solver.implicit.FactorisationKind;

/**
 * Block Jacobi, which is additive Schwarz with no overlap. Each subdomain applies the factors of
 * its own first-order Jacobian, and ignores its neighbours.
 */
record BlockJacobi(DistributedSystem system, FactorisationKind kind)
    implements JacobianPreconditioner {
  @Override
  public void setUp(double time, double gammaDt, boolean refactorise) {
    if (refactorise) {
      system.forEach(part -> system.part(part).factorise(kind, time));
    }
  }

  @Override
  public double apply(DistributedVector r, double rNorm, DistributedVector z) {
    return system.norm(
        part -> {
          system.part(part).precondition(r.part(part), 1 / rNorm, z.part(part));
          return system.part(part).scaledSquares(z.part(part));
        });
  }
}
