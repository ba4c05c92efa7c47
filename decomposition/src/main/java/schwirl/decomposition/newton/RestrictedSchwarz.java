package schwirl.decomposition.newton;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.LocalSubdomains;
import schwirl.decomposition.halo.Payload;
import schwirl.decomposition.linear.DistributedVector;
import schwirl.decomposition.linear.Fgmres;
import schwirl.decomposition.linear.LinearOperator;
import schwirl.decomposition.linear.Preconditioner;
import schwirl.decomposition.linear.Richardson;
import schwirl.decomposition.linear.VectorSpace;
import schwirl.decomposition.parallel.WorkerPool;
import schwirl.solver.grid.CellArray;
import schwirl.solver.implicit.VectorOps;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Bdf2;

/**
 * Restricted additive Schwarz (Cai and Sarkis 1999) on Newton's linear systems. Each group is one
 * subdomain with its overlap. It solves its own system with no correction in the cells beyond, and
 * keeps the result only in the cells that it owns.
 *
 * <p>Groups of one colour solve at the same time. With more than one colour the method is
 * multiplicative, as each colour sees the residual that the last one left.
 */
public final class RestrictedSchwarz {
  /** The fraction of its residual that a group's solve may leave. */
  private static final double LOCAL_FORCING = 0.3;

  /** The same where no Krylov method makes up for it. */
  private static final double SINGLE_PASS_FORCING = 0.02;

  /** After so many Schwarz iterations FGMRES stops, and Newton's next iteration goes on. */
  private static final int MOST_DIRECTIONS = 10;

  private final DistributedSystem global;
  private final Consumer<Payload> fillOverlapsAndGhosts;
  private final Consumer<Payload> fillOverlaps;

  /** In the order of the global system's parts. */
  private final List<DistributedSystem> groups;

  private final List<JacobianSolver> localSolvers;

  /** The right-hand sides of the groups' systems. */
  private final Payload localResiduals;

  private final int[] colours;
  private final WorkerPool.TaskSet tasks;
  private final AtomicLong localIterations = new AtomicLong();

  /** Takes the colour of every group, on any rank. */
  public RestrictedSchwarz(
      Domain domain,
      DistributedSystem global,
      LocalSubdomains subdomains,
      ImplicitSettings settings,
      int[] colours) {
    this.global = global;
    this.colours = colours.clone();
    fillOverlapsAndGhosts = subdomains.overlapExchange(true);
    fillOverlaps = subdomains.overlapExchange(false);
    groups = DistributedSystem.ofEachSingleGroup(domain, subdomains);
    localSolvers = groups.stream().map(group -> settings.solver(group, false)).toList();
    localResiduals = residualsOf(groups);
    tasks = DistributedSystem.tasks(domain, groups);
  }

  private static Payload residualsOf(List<DistributedSystem> groups) {
    Map<Subdomain, CellArray> residuals = new HashMap<>();
    for (DistributedSystem group : groups) {
      for (int part = 0; part < group.size(); part++) {
        Subdomain subdomain = group.local(part).subdomain();
        residuals.put(subdomain, new CellArray(subdomain.grid(), group.part(part).residual()));
      }
    }
    return subdomain -> requireNonNull(residuals.get(subdomain));
  }

  /** One Schwarz iteration on the global system, whose result is taken as it is. */
  public JacobianSolver singlePass() {
    List<JacobianPreconditioner> byColour = byColour(SINGLE_PASS_FORCING);
    return new JacobianSolver(
        global,
        byColour,
        jacobian -> new Richardson(global, jacobian, byColour, 1, Double.POSITIVE_INFINITY));
  }

  /**
   * FGMRES on the global system with a Schwarz iteration as its preconditioner. It iterates down to
   * {@code tolerance} even where a solve's target is higher, or up to a limit.
   */
  public JacobianSolver accelerated(int maxIterations, double tolerance) {
    List<JacobianPreconditioner> byColour = byColour(LOCAL_FORCING);
    return new JacobianSolver(
        global,
        byColour,
        jacobian -> {
          Preconditioner schwarz =
              byColour.size() == 1
                  ? byColour.getFirst()
                  : inTurn(byColour.getFirst(), byColour.getLast(), jacobian);
          Fgmres fgmres = new Fgmres(global, jacobian, schwarz, directions(maxIterations));
          return (b, bNorm, x, target) -> fgmres.solve(b, bNorm, x, Math.min(target, tolerance));
        });
  }

  /**
   * The most memory that {@link #accelerated} adds to the global system's, in copies of the state.
   */
  public static int states(int maxIterations) {
    return 2 * directions(maxIterations) + 2;
  }

  private static int directions(int maxIterations) {
    return Math.min(maxIterations, MOST_DIRECTIONS);
  }

  private List<JacobianPreconditioner> byColour(double forcing) {
    return Arrays.stream(colours)
        .distinct()
        .sorted()
        .<JacobianPreconditioner>mapToObj(colour -> new ColourSolves(colour, forcing))
        .toList();
  }

  /** Applies the second to the residual that the first leaves. */
  private Preconditioner inTurn(
      Preconditioner first, Preconditioner second, LinearOperator jacobian) {
    DistributedVector rest = new DistributedVector(global);
    DistributedVector more = new DistributedVector(global);
    return (r, rNorm, z) -> {
      double zNorm = first.apply(r, rNorm, z);
      VectorSpace.Terms squares =
          (part, terms) -> {
            double[] own = rest.part(part);
            VectorOps.addRow(own, -1 / rNorm, r.part(part), own);
            terms[0] = VectorOps.dotRow(own, own);
          };
      // This is the residual's negative.
      double restNorm = Math.sqrt(jacobian.apply(z, zNorm, rest, 1, squares)[0]);
      if (!(restNorm > 0)) {
        return zNorm;
      }
      second.apply(rest, restNorm, more);
      return global.norm(
          part -> {
            VectorOps.addRow(z.part(part), -restNorm, more.part(part), z.part(part));
            return global.part(part).scaledSquares(z.part(part));
          });
    };
  }

  /** The iterations of this rank's local solvers since the last call. */
  public long takeIterations() {
    return localIterations.getAndSet(0);
  }

  /** Gives each group a global vector as its right-hand side, on its subdomain and its overlap. */
  private void restrict(DistributedVector r) {
    global.forEach(
        part -> {
          double[] own = localResiduals.of(global.local(part).subdomain()).raw();
          System.arraycopy(r.part(part), 0, own, 0, own.length);
        });
    fillOverlaps.accept(localResiduals);
  }

  /** The local solves of the groups of one colour. It gives zero in the other groups' cells. */
  private final class ColourSolves implements JacobianPreconditioner {
    private final int colour;
    private final double forcing;

    ColourSolves(int colour, double forcing) {
      this.colour = colour;
      this.forcing = forcing;
    }

    private boolean includes(DistributedSystem group) {
      return colours[group.local(0).spec().group()] == colour;
    }

    @Override
    public void setUp(double time, double gammaDt, boolean refactorise) {
      // All colours share one iterate, so the first exchanges it for the rest.
      if (colour == 0) {
        fillOverlapsAndGhosts.accept(new Payload.State(Bdf2.ITERATE));
      }
      tasks.run(
          g -> {
            DistributedSystem group = groups.get(g);
            if (includes(group)) {
              group.forEach(part -> group.part(part).beginAtIterate(gammaDt, time));
              group.evaluate(Bdf2.ITERATE, time);
              localSolvers.get(g).linearise(time, gammaDt, refactorise);
            }
          });
    }

    @Override
    public double apply(DistributedVector r, double rNorm, DistributedVector z) {
      restrict(r);
      tasks.run(
          g -> {
            DistributedSystem group = groups.get(g);
            double norm =
                includes(group) ? group.norm(part -> group.part(part).residualSquares()) : 0;
            if (norm > 0) {
              localIterations.addAndGet(localSolvers.get(g).solve(norm, forcing * norm));
              VectorOps.scaleRow(1 / rNorm, group.part(0).correction(), z.part(g));
            } else {
              z.clear(g);
            }
          });
      return global.norm(part -> global.part(part).scaledSquares(z.part(part)));
    }
  }
}
