package schwirl.app.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import schwirl.app.Mailboxes;
import schwirl.decomposition.parallel.DelayedTransport;

class DelayedTransportTest {
  @Test
  void aMessageArrivesWholeAndOnlyOnceItsDelayIsOver() {
    Mailboxes post = new Mailboxes(2);
    double[] into = new double[2];
    new DelayedTransport(post.of(0), Duration.ofDays(1).toNanos())
        .send(1, 1, new double[] {1, 2, 3}, 2);
    assertThat(new DelayedTransport(post.of(1), 0).receive(0, 1, into, 2).done()).isFalse();
    assertThat(into).containsExactly(0, 0);
    new DelayedTransport(post.of(0), -1000).send(1, 1, new double[] {1, 2, 3}, 2);
    assertThat(new DelayedTransport(post.of(1), 0).receive(0, 1, into, 2).done()).isTrue();
    assertThat(into).containsExactly(1, 2);
  }
}
