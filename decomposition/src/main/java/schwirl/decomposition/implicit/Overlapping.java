package schwirl.decomposition.implicit;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import schwirl.decomposition.Domain;
import schwirl.decomposition.Workers;
import schwirl.decomposition.exchange.Borders;
import schwirl.decomposition.exchange.Wiring;
import schwirl.solver.Equations;
import schwirl.solver.linear.Flat;

/**
 * Restricted additive Schwarz (Cai and Sarkis 1999) on Newton's linear systems: each team solves on
 * its subdomain and overlap, with the cells beyond held still, and keeps the part that it owns.
 */
public final class Overlapping {
  /** The share of its defect that a team's solve may leave. */
  private static final double LEFT = 0.02;

  private final Group whole;
  private final Borders borders;
  private final List<Group> teams;
  private final List<LinearSolver> solvers;
  private final int[] colours;
  private final Workers.Shift shift;
  private final AtomicLong iterations = new AtomicLong();

  /** For teams of one subdomain each, which take turns by their {@code colours}. */
  public Overlapping(Domain domain, Group whole, Wiring wiring, Implicit settings, int[] colours) {
    this.whole = whole;
    this.colours = colours.clone();
    borders = new Borders(wiring);
    teams = Group.teams(wiring);
    solvers = teams.stream().map(team -> settings.solver(team, false)).toList();
    shift = Group.shift(domain, teams);
  }

  /** Iterates at most so often on each system. */
  public LinearSolver solver(int most, double tolerance) {
    return new Richardson(
        whole,
        Arrays.stream(colours).distinct().sorted().<Preconditioner>mapToObj(Turn::new).toList(),
        most,
        tolerance);
  }

  /** The iterations of this rank's teams' own solvers since the last call. */
  public long takeIterations() {
    return iterations.getAndSet(0);
  }

  private final class Turn implements Preconditioner {
    private final int colour;

    Turn(int colour) {
      this.colour = colour;
    }

    private boolean takes(Group team) {
      return colours[team.station(0).seat().team()] == colour;
    }

    @Override
    public void linearise(double time, double span, boolean afresh) {
      if (colour == 0) {
        borders.shareAll(Equations.ITERATE);
      }
      shift.run(
          t -> {
            Group team = teams.get(t);
            if (takes(team)) {
              team.forEach(member -> team.equations(member).adopt(span, time));
              team.evaluate(Equations.ITERATE, time);
              solvers.get(t).linearise(time, span, afresh);
            }
          });
    }

    @Override
    public double apply(double[][] in, double norm, double time, double[][] out) {
      whole.forEach(member -> whole.equations(member).offer(in[member]));
      borders.shareOverlaps(Equations.TRIAL);
      shift.run(
          t -> {
            Group team = teams.get(t);
            double own = takes(team) ? team.norm(member -> team.equations(member).takeOffer()) : 0;
            if (own > 0) {
              iterations.addAndGet(solvers.get(t).solve(time, own, LEFT * own).iterations());
              Flat.scaleRow(1 / norm, team.equations(0).change(), out[t]);
            } else {
              Arrays.fill(out[t], 0);
            }
          });
      return whole.norm(member -> whole.equations(member).squaresOf(out[member]));
    }
  }
}
