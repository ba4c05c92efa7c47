package schwirl.decomposition.newton;

import java.util.function.IntConsumer;
import schwirl.decomposition.linear.DistributedVector;
import schwirl.decomposition.multigrid.MultilevelSchwarz;

/** Preconditions a system by {@link MultilevelSchwarz}. */
final class SchwarzPreconditioner implements JacobianPreconditioner {
  private final DistributedSystem system;
  private final MultilevelSchwarz schwarz;
  private double firstNorm;
  private boolean plain;

  SchwarzPreconditioner(DistributedSystem system) {
    this.system = system;
    schwarz = new MultilevelSchwarz(system.layout(), system.parts(), system.variables());
  }

  @Override
  public void setUp(double time, double gammaDt, boolean refactorise) {
    firstNorm = 0;
    if (refactorise) {
      schwarz.setUp(time, plain);
    }
  }

  @Override
  public boolean choosePlain(boolean chosen) {
    plain = chosen;
    return true;
  }

  /**
   * Only the order of the norm matters, so that of the first direction serves for a whole solve.
   */
  @Override
  public double apply(DistributedVector r, double rNorm, DistributedVector z) {
    schwarz.begin(r::part, 1 / rNorm);
    IntConsumer finish = part -> schwarz.finish(part, r.part(part), 1 / rNorm, z.part(part));
    if (firstNorm > 0) {
      system.forEach(finish);
    } else {
      firstNorm =
          system.norm(
              part -> {
                finish.accept(part);
                return system.part(part).scaledSquares(z.part(part));
              });
    }
    return firstNorm;
  }
}
