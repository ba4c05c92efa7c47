package schwirl.decomposition.newton;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.LocalSubdomains;
import schwirl.decomposition.halo.Payload;
import schwirl.decomposition.linear.LinearSolver;
import schwirl.decomposition.linear.Preconditioner;
import schwirl.decomposition.linear.Richardson;
import schwirl.decomposition.parallel.WorkerPool;
import schwirl.solver.implicit.VectorOps;
import schwirl.solver.time.Bdf2;

/**
 * Restricted additive Schwarz (Cai and Sarkis 1999) on Newton's linear systems: each group solves
 * on its subdomain and overlap, with the cells beyond held still, and keeps the part that it owns.
 */
public final class RestrictedSchwarz {
  /** The share of its residual that a group's solve may leave. */
  private static final double LEFT = 0.02;

  private final DistributedSystem whole;
  private final Consumer<Payload> shareWithGhosts;
  private final Consumer<Payload> shareOverlaps;
  private final List<DistributedSystem> groups;
  private final List<LinearSolver> solvers;
  private final int[] colours;
  private final WorkerPool.TaskSet tasks;
  private final AtomicLong iterations = new AtomicLong();

  /** For groups of one subdomain each, which take turns by their {@code colours}. */
  public RestrictedSchwarz(
      Domain domain,
      DistributedSystem whole,
      LocalSubdomains subdomains,
      ImplicitSettings settings,
      int[] colours) {
    this.whole = whole;
    this.colours = colours.clone();
    shareWithGhosts = subdomains.overlapExchange(true);
    shareOverlaps = subdomains.overlapExchange(false);
    groups = DistributedSystem.ofEachGroup(subdomains);
    solvers = groups.stream().map(group -> settings.solver(group, false)).toList();
    tasks = DistributedSystem.tasks(domain, groups);
  }

  /** Iterates at most so often on each system. */
  public LinearSolver solver(int most, double tolerance) {
    return new Richardson(
        whole,
        Arrays.stream(colours).distinct().sorted().<Preconditioner>mapToObj(Turn::new).toList(),
        most,
        tolerance);
  }

  /** The iterations of this rank's groups' own solvers since the last call. */
  public long takeIterations() {
    return iterations.getAndSet(0);
  }

  private final class Turn implements Preconditioner {
    private final int colour;

    Turn(int colour) {
      this.colour = colour;
    }

    private boolean takes(DistributedSystem group) {
      return colours[group.local(0).spec().group()] == colour;
    }

    @Override
    public void linearise(double time, double gammaDt, boolean afresh) {
      if (colour == 0) {
        shareWithGhosts.accept(new Payload.State(Bdf2.ITERATE));
      }
      tasks.run(
          t -> {
            DistributedSystem group = groups.get(t);
            if (takes(group)) {
              group.forEach(member -> group.equations(member).adopt(gammaDt, time));
              group.evaluate(Bdf2.ITERATE, time);
              solvers.get(t).linearise(time, gammaDt, afresh);
            }
          });
    }

    @Override
    public double apply(double[][] in, double norm, double time, double[][] out) {
      whole.forEach(member -> whole.equations(member).offer(in[member]));
      shareOverlaps.accept(new Payload.State(Bdf2.TRIAL));
      tasks.run(
          t -> {
            DistributedSystem group = groups.get(t);
            double own =
                takes(group) ? group.norm(member -> group.equations(member).takeOffer()) : 0;
            if (own > 0) {
              iterations.addAndGet(solvers.get(t).solve(time, own, LEFT * own).iterations());
              VectorOps.scaleRow(1 / norm, group.equations(0).change(), out[t]);
            } else {
              Arrays.fill(out[t], 0);
            }
          });
      return whole.norm(member -> whole.equations(member).squaresOf(out[member]));
    }
  }
}
