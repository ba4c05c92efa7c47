package schwirl.app.run;

import java.util.List;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.solver.grid.Box;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.RungeKutta;
import schwirl.solver.time.Stage;

/**
 * Advances a few spare cells on another thread, so that the kernels compile while the first output
 * is written.
 */
final class WarmUp {
  /** Far more than the JIT needs, so that a slow disk does not keep a core busy. */
  private static final int MOST_STEPS = 20_000;

  /** With fewer cells than this, the first steps are as cheap a way to warm up. */
  private static final long WORTHWHILE = 10_000;

  private final Thread thread;

  WarmUp(Domain domain) {
    BlockBox first = domain.box(0);
    BlockBox spare =
        new BlockBox(
            first.block(), first.cells().intersection(Box.sized(64, 4, 2).placedAt(first.cells())));
    Subdomain subdomain = domain.mesh().subdomain(spare, domain.physics(), domain.scheme());
    List<Stage> stages =
        (domain.scheme().time() instanceof RungeKutta explicit ? explicit : RungeKutta.EULER)
            .stages();
    int steps = domain.mesh().cells() / domain.communicator().size() < WORTHWHILE ? 0 : MOST_STEPS;
    thread =
        Thread.ofPlatform()
            .name("warm-up")
            .daemon()
            .start(
                () -> {
                  for (int step = 0; step < steps && !Thread.interrupted(); step++) {
                    stages.forEach(stage -> subdomain.sweep(stage, 0, 0, subdomain.grid().owned()));
                  }
                });
  }

  void end() {
    thread.interrupt();
  }
}
