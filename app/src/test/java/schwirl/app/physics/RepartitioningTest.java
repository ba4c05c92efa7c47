package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Function;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import schwirl.app.Mailboxes;
import schwirl.app.Runs;
import schwirl.decomposition.diagnostics.StateHash;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.partition.PartitionMode;
import schwirl.decomposition.partition.PartitionRequest;
import schwirl.decomposition.partition.Partitioner;
import schwirl.decomposition.setup.Couplings;
import schwirl.decomposition.stepping.Coupling;
import schwirl.decomposition.stepping.DivergedException;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.casefile.Case;

/**
 * Explicit lockstep does not depend on the partition, so a change of partition must change no bit.
 */
class RepartitioningTest {
  private static final int RANKS = 3;

  private static String hashAfter(Case setup, Communicator communicator, int... subdomains) {
    IntFunction<Partition> partition =
        count ->
            new Partitioner(setup.mesh(), PartitionMode.TOGETHER, _ -> {})
                .cut(new PartitionRequest.Count(count), RANKS, 1);
    Domain domain = setup.problem().allocate(partition.apply(subdomains[0]), communicator);
    try {
      domain.initialise(setup.initial());
      RunProgress progress = RunProgress.START;
      for (int step = 0; step < subdomains.length; step++) {
        if (step > 0 && subdomains[step] != subdomains[step - 1]) {
          try (Domain old = domain) {
            domain = old.repartition(partition.apply(subdomains[step]));
          }
        }
        Coupling coupling = Couplings.create(setup.problem(), domain, progress);
        coupling.advance(setup.time().end(), Long.MAX_VALUE);
        progress = coupling.progress();
      }
      return StateHash.of(domain);
    } catch (DivergedException e) {
      throw new IllegalStateException(e);
    } finally {
      domain.close();
    }
  }

  @Test
  void aRunThatChangesItsPartitionBetweenStepsEqualsOneThatDoesNot() {
    assertSameBits(Flow.read(Runs.NESTED, "decomposition.coupling=lockstep"));
  }

  @Test
  void bothPiecesOfACellThatAPlateSplitsAreMoved() {
    Case setup =
        Flow.read(
            Runs.WAKE
                + "[[solid]]\nname = 'plate'\npolygon = [[2.5, 0.55], [4, 2.4], [4, 2.43], [2.5, 0.58]]\n");
    assertThat(setup.mesh().cuts().pieces()).anyMatch(piece -> piece.place().piece() > 0);
    assertSameBits(setup);
  }

  private static void assertSameBits(Case setup) {
    Function<int[], String> hash =
        counts ->
            Mailboxes.run(RANKS, transport -> hashAfter(setup, new Communicator(transport), counts))
                .getFirst();
    assertThat(hash.apply(new int[] {9, 23, 23, 12, 40}))
        .isEqualTo(hash.apply(new int[] {9, 9, 9, 9, 9}))
        .isNotEqualTo(hash.apply(new int[] {9, 9, 9, 9}));
  }
}
