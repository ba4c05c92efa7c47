package schwirl.app.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Mailboxes;
import schwirl.decomposition.parallel.heartbeat.Heartbeat;

class HeartbeatTest {
  private static final Duration TIMEOUT = Duration.ofMillis(600);
  private static final Duration GRACE = Duration.ofMillis(200);

  private final Mailboxes post = new Mailboxes(3);
  private final Map<Integer, String> reports = new ConcurrentHashMap<>();
  private final CountDownLatch ended = new CountDownLatch(3);

  private List<Heartbeat> start() {
    return IntStream.range(0, 3)
        .mapToObj(
            rank -> {
              Heartbeat heartbeat =
                  new Heartbeat(
                      post.of(rank),
                      new Heartbeat.LossHandler() {
                        @Override
                        public void report(String cause) {
                          reports.put(rank, cause);
                        }

                        @Override
                        public void end() {
                          ended.countDown();
                        }
                      });
              heartbeat.setTimeout(TIMEOUT, GRACE);
              return heartbeat;
            })
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 8})
  void theTestsOwnTransportKeepsTheContract(int ranks) {
    assertThat(Mailboxes.run(ranks, TransportContract::check))
        .containsOnly(TransportContract.PASSED);
  }

  @Test
  void aRankThatThrowsEndsThemAllAndOnlyTheRootSaysSo() throws InterruptedException {
    start().get(2).fail("no memory.");
    assertThat(ended.await(30, TimeUnit.SECONDS)).isTrue();
    assertThat(reports).containsExactly(Map.entry(0, "Rank 2 failed: no memory."));
  }

  @Test
  void aRankThatIsCutOffIsNamedAndEndsToo() throws InterruptedException {
    start();
    post.cut(1);
    assertThat(ended.await(30, TimeUnit.SECONDS)).isTrue();
    assertThat(reports).containsOnlyKeys(0, 1);
    assertThat(reports.get(0)).contains("from rank 1 for");
    assertThat(reports.get(1)).contains("from rank 0 for");
  }

  @Test
  void aRankThatIsMerelySlowIsWaitedFor() throws InterruptedException {
    List<Heartbeat> beats = start();
    List<Thread> early =
        beats.subList(0, 2).stream()
            .map(heartbeat -> Thread.ofPlatform().daemon().start(heartbeat::leave))
            .toList();
    Thread.sleep(TIMEOUT.multipliedBy(2).plus(GRACE));
    early.forEach(thread -> assertThat(thread.isAlive()).isTrue());
    Thread.ofPlatform().daemon().start(beats.getLast()::leave);
    for (Thread thread : early) {
      assertThat(thread.join(Duration.ofSeconds(30))).isTrue();
    }
    assertThat(reports).isEmpty();
  }
}
