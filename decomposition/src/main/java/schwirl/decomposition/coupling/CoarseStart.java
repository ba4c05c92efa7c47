package schwirl.decomposition.coupling;

import java.util.Optional;
import schwirl.decomposition.Domain;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.partition.Cutting;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.partition.Partitioner;
import schwirl.decomposition.partition.Stepping;
import schwirl.decomposition.steady.Coarsening;
import schwirl.decomposition.transport.Alone;
import schwirl.decomposition.transport.Ranks;
import schwirl.solver.gas.FlowField;

/**
 * Finds a first steady flow on coarser grids, each started from the next. Every rank solves them
 * whole, so they are kept small, and the result depends on no partition.
 */
record CoarseStart(Controls controls, FlowField initial) {
  private static final long MOST_CELLS = 20_000;
  private static final long SUBDOMAIN_CELLS = 5_000;

  /** Coarser grids are made until no axis has this many cells. */
  private static final int FEWEST = 32;

  /** The fall in the residual that is enough on a coarser grid, and the steps that it may take. */
  private static final double GOAL = 1e-4;

  private static final int IMPLICIT_STEPS = 60;
  private static final int EXPLICIT_STEPS = 5000;

  /** Replaces a domain's state, unless there is no coarser grid or the flow fails on it. */
  void improve(Domain fine) {
    Optional<Mesh> mesh = coarser(fine.mesh());
    while (mesh.isPresent() && mesh.get().cells() > MOST_CELLS) {
      mesh = coarser(mesh.get());
    }
    mesh.ifPresent(coarse -> solve(coarse, fine));
  }

  private static Optional<Mesh> coarser(Mesh mesh) {
    return mesh.geometry().blocks().stream()
            .flatMap(block -> block.rulers().stream())
            .anyMatch(ruler -> ruler.cells() >= FEWEST)
        ? Coarsening.of(mesh)
        : Optional.empty();
  }

  private void solve(Mesh mesh, Domain fine) {
    Partition partition =
        new Partitioner(mesh, Stepping.APART, _ -> {})
            .cut(
                new Cutting.Count((int) Math.ceilDiv(mesh.cells(), SUBDOMAIN_CELLS)),
                1,
                fine.partition().threads());
    try (Domain coarse =
        new Domain(mesh, fine.physics(), fine.scheme(), partition, new Ranks(new Alone()), true)) {
      coarse.initialise(initial);
      if (coarse.firstUnphysical(coarse.subdomains(), 0).isEmpty()) {
        Steady march = new Steady(coarse, controls, Clock.START, this::improve);
        int most = fine.scheme().integrator().implicit() ? IMPLICIT_STEPS : EXPLICIT_STEPS;
        while (march.clock().steps() < most && !march.clock().descent().reached(GOAL)) {
          march.advance(Double.POSITIVE_INFINITY, most);
        }
        if (march.clock().steps() > 0 && march.clock().descent().fall() < 1) {
          Coarsening.prolong(coarse, fine);
        }
      }
    } catch (DivergedException _) {
      // The finer grid may well do better, from the initial state.
    }
  }
}
