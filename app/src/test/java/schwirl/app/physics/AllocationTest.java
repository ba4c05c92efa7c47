package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import schwirl.app.Runs;
import schwirl.app.run.Plan;
import schwirl.decomposition.Domain;
import schwirl.decomposition.coupling.Clock;
import schwirl.decomposition.coupling.Coupling;
import schwirl.decomposition.coupling.DivergedException;
import schwirl.decomposition.transport.Alone;
import schwirl.decomposition.transport.Ranks;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.solver.flux.FluxScheme;
import schwirl.solver.reconstruction.Limiter;
import schwirl.solver.time.Integrator;

class AllocationTest {
  /** A step makes a clock and little else, while one boxed kernel makes tens of kilobytes. */
  private static final long BYTES_A_STEP = 400;

  private static final int STEPS = 20;

  static Stream<String> schemes() {
    return Stream.of(
            Arrays.stream(FluxScheme.values()).map(flux -> "scheme.flux=" + flux.key()),
            Arrays.stream(Limiter.values()).map(limiter -> "scheme.limiter=" + limiter.key()),
            Arrays.stream(Integrator.values())
                .map(integrator -> "time.integrator=" + integrator.key()))
        .flatMap(choices -> choices);
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void aWarmStepAllocatesNothingInTheKernels(String choice)
      throws DivergedException, InputException {
    assertThat(
            warmBytesAStep(
                Flow.read(Runs.WAKE, choice, "boundary.x_min.velocity=['0.4 + t / (10 + t)', 0]")))
        .isLessThan(BYTES_A_STEP);
  }

  @Test
  void norDoesOneIn3D() throws DivergedException, InputException {
    assertThat(warmBytesAStep(Flow.read(Flow.bundled("taylor-green"), "constants.n=10")))
        .isLessThan(BYTES_A_STEP);
  }

  /** Steps until the JIT has had every chance. */
  private static long warmBytesAStep(Case setup) throws DivergedException, InputException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Domain domain =
        Plan.of(setup, new Plan.Workforce(1, 1, 1e9), List.of()).allocate(new Ranks(new Alone()))) {
      domain.initialise(setup.initial());
      Coupling coupling = setup.couple(domain, Clock.START);
      long bytes = Long.MAX_VALUE;
      for (int round = 0; round < 500 && bytes >= BYTES_A_STEP; round++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int step = 0; step < STEPS; step++) {
          coupling.advance(1e9, Long.MAX_VALUE);
        }
        bytes = (threads.getCurrentThreadAllocatedBytes() - before) / STEPS;
      }
      return bytes;
    }
  }
}
