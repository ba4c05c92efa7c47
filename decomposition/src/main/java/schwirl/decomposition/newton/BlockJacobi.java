package schwirl.decomposition.newton;

import java.util.List;
import java.util.stream.IntStream;
import schwirl.decomposition.linear.DistributedVector;
import schwirl.solver.flux.LowMach;
import schwirl.solver.implicit.ApproximateJacobian;
import schwirl.solver.sparse.FactorisationKind;

/**
 * Block Jacobi, which is additive Schwarz with no overlap. Each subdomain applies the factors of
 * its own first-order Jacobian, and ignores its neighbours.
 */
final class BlockJacobi implements JacobianPreconditioner {
  private final DistributedSystem system;
  private final FactorisationKind kind;
  private final List<ApproximateJacobian> parts;

  BlockJacobi(DistributedSystem system, FactorisationKind kind) {
    this.system = system;
    this.kind = kind;
    parts =
        IntStream.range(0, system.size())
            .mapToObj(
                part ->
                    new ApproximateJacobian(
                        system.part(part), system.local(part).subdomain().grid().owned()))
            .toList();
  }

  @Override
  public void setUp(double time, double gammaDt, boolean refactorise) {
    if (refactorise) {
      system.forEach(
          part -> {
            parts.get(part).assemble(time, LowMach.BALANCE);
            parts.get(part).factorise(kind);
          });
    }
  }

  @Override
  public double apply(DistributedVector r, double rNorm, DistributedVector z) {
    return system.norm(
        part -> {
          parts.get(part).load(r.part(part), 1 / rNorm);
          parts.get(part).solve();
          parts.get(part).store(r.part(part), 1 / rNorm, z.part(part));
          return system.part(part).scaledSquares(z.part(part));
        });
  }
}
