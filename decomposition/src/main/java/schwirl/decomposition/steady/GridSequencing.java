package schwirl.decomposition.steady;

import java.util.Optional;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.GridTransfer;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.SerialTransport;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.partition.PartitionMode;
import schwirl.decomposition.partition.PartitionRequest;
import schwirl.decomposition.partition.Partitioner;
import schwirl.decomposition.stepping.CouplingSettings;
import schwirl.decomposition.stepping.DivergedException;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.time.Slot;

/**
 * Finds a first steady flow on coarser grids, each started from the next. Every rank solves them
 * whole, so they are kept small, and the result depends on no partition.
 */
record GridSequencing(CouplingSettings couplingSettings, PrescribedState initial) {
  private static final long MOST_CELLS = 20_000;
  private static final long SUBDOMAIN_CELLS = 5_000;

  /** Coarser grids are made until no axis has this many cells. */
  private static final int FEWEST = 32;

  /** The fall in the residual that is enough on a coarser grid, and the steps that it may take. */
  private static final double GOAL = 1e-4;

  private static final int IMPLICIT_STEPS = 60;
  private static final int EXPLICIT_STEPS = 5000;

  /** Replaces a domain's state, unless there is no coarser grid or the flow fails on it. */
  void initialise(Domain fine) {
    Optional<Mesh> mesh = coarser(fine.mesh());
    while (mesh.isPresent() && mesh.get().cells() > MOST_CELLS) {
      mesh = coarser(mesh.get());
    }
    mesh.ifPresent(coarse -> solve(coarse, fine));
  }

  private static Optional<Mesh> coarser(Mesh mesh) {
    return mesh.geometry().blocks().stream()
            .flatMap(block -> block.axisGrids().stream())
            .anyMatch(axisGrid -> axisGrid.cells() >= FEWEST)
        ? GridTransfer.of(mesh)
        : Optional.empty();
  }

  private void solve(Mesh mesh, Domain fine) {
    Partition partition =
        new Partitioner(mesh, PartitionMode.APART, _ -> {})
            .cut(
                new PartitionRequest.Count((int) Math.ceilDiv(mesh.cells(), SUBDOMAIN_CELLS)),
                1,
                fine.partition().threads());
    try (Domain coarse =
        new Domain(
            mesh,
            fine.physics(),
            fine.scheme(),
            partition,
            new Communicator(new SerialTransport()),
            true)) {
      coarse.initialise(initial);
      if (coarse.firstUnphysical(coarse.subdomains(), Slot.CURRENT).isEmpty()) {
        PseudoTimeCoupling march =
            new PseudoTimeCoupling(
                coarse, couplingSettings, RunProgress.START, StallAdvice.NONE, this::initialise);
        int most = fine.scheme().integrator().implicit() ? IMPLICIT_STEPS : EXPLICIT_STEPS;
        while (march.progress().steps() < most && !march.progress().steady().reached(GOAL)) {
          march.advance(Double.POSITIVE_INFINITY, most);
        }
        if (march.progress().steps() > 0 && march.progress().steady().fall() < 1) {
          GridTransfer.prolong(coarse, fine);
        }
      }
    } catch (DivergedException _) {
      // The finer grid may well do better, from the initial state.
    }
  }
}
