package schwirl.decomposition.parallel.heartbeat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.parallel.Transport;
import schwirl.decomposition.parallel.TransportException;
import schwirl.decomposition.text.MessageFormats;

/**
 * Finds out that a rank has failed, died or been cut off, and tells all the others.
 *
 * <p>A thread of its own beats for each rank, so one that computes or writes slowly is still heard.
 * A second thread, which never calls the transport and so cannot hang in it, counts the silence. It
 * counts its own ticks, not the clock's, so a job that is suspended as a whole wakes up unharmed.
 */
public final class Heartbeat {
  /** How long a rank may be silent, unless {@link #setTimeout} says otherwise. */
  public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(20);

  /** The other ranks wait this much longer for the root, so that its report comes first. */
  public static final Duration GRACE = Duration.ofSeconds(2);

  private static final long TICK_MILLIS = 50;
  private static final int TICKS_A_BEAT = 5;
  private static final int TICKS_TO_SPREAD = 10;
  private static final int MOST_NAMED = 16;

  /**
   * What a rank does when the run is lost. Both are called once, in this order, on other threads.
   */
  public interface LossHandler {
    /** Tells the user. Called on the root, or on a rank that has lost the root. */
    void report(String cause);

    /** Ends the process. */
    void end();
  }

  private final boolean root;
  private final int rank;
  private final LossHandler handler;
  private final List<HeartbeatLink> links;
  private final Thread pulse;
  private final AtomicReference<@Nullable String> cause = new AtomicReference<>();
  private volatile Duration timeout = DEFAULT_TIMEOUT;
  private volatile Duration grace = GRACE;
  private volatile boolean reported;
  private volatile boolean leaving;
  private volatile boolean left;

  public Heartbeat(Transport transport, LossHandler handler) {
    this.handler = handler;
    rank = transport.rank();
    root = rank == 0;
    links =
        IntStream.range(root ? 1 : 0, root ? transport.size() : 1)
            .mapToObj(peer -> new HeartbeatLink(transport, peer))
            .toList();
    pulse = Thread.ofPlatform().name("heartbeat").daemon().unstarted(this::beat);
    pulse.start();
    Thread.ofPlatform().name("watchdog").daemon().start(this::watch);
  }

  public void setTimeout(Duration silence) {
    setTimeout(silence, GRACE);
  }

  /** With another {@link #GRACE} than the usual. */
  public void setTimeout(Duration silence, Duration extraForRoot) {
    timeout = silence;
    grace = extraForRoot;
  }

  /** Ends the run on every rank, because this one cannot go on. Returns at once. */
  public void fail(String reason) {
    cause.compareAndSet(null, "Rank " + rank + " failed: " + reason);
  }

  /** Waits until the other end has finished too. If the run is lost meanwhile, it never returns. */
  public void leave() {
    leaving = true;
    LockSupport.unpark(pulse);
    while (!left) {
      LockSupport.parkNanos(1_000_000);
    }
  }

  private void beat() {
    for (long tick = 0; !left; tick++) {
      boolean allHaveFinished = links.stream().allMatch(HeartbeatLink::heardLast);
      for (HeartbeatLink link : links) {
        try {
          serve(link, tick, allHaveFinished);
        } catch (TransportException _) {
          link.markBroken();
        }
      }
      left = cause.get() == null && links.stream().allMatch(HeartbeatLink::closed) && leaving;
      LockSupport.parkNanos(leaving ? 1_000_000 : TICK_MILLIS * 1_000_000);
    }
  }

  private void serve(HeartbeatLink link, long tick, boolean allHaveFinished) {
    link.listen(
        text -> {
          if (!root) {
            reported = true;
          }
          cause.compareAndSet(null, text);
        });
    String lost = cause.get();
    if (lost != null && (reported || !root)) {
      link.alarm(lost);
    } else if (lost == null && leaving && (!root || allHaveFinished)) {
      link.farewell();
    } else if (tick % TICKS_A_BEAT == 0) {
      link.beat();
    }
  }

  private void watch() {
    while (!left) {
      pause(1);
      Optional<String> loss = gone().or(this::silent);
      loss.ifPresent(found -> cause.compareAndSet(null, found));
      String lost = cause.get();
      if (lost != null && (root || reported || loss.isPresent())) {
        conclude(lost);
        return;
      }
    }
  }

  private Optional<String> gone() {
    if (links.stream().noneMatch(HeartbeatLink::broken)) {
      return Optional.empty();
    }
    // The other ranks of the same process or host are about to follow.
    pause(TICKS_A_BEAT);
    return Optional.of(
        "Lost "
            + names(links.stream().filter(HeartbeatLink::broken).toList())
            + ": killed or crashed.");
  }

  private Optional<String> silent() {
    long limit = (root ? timeout : timeout.plus(grace)).toMillis();
    if (links.stream().mapToLong(link -> link.silentAfter(TICK_MILLIS)).max().orElse(0) <= limit) {
      return Optional.empty();
    }
    return Optional.of(
        "Nothing was heard from %s for %s s: killed, frozen or cut off."
            .formatted(
                names(links.stream().filter(link -> link.silentAfter(0) > limit * 3 / 4).toList()),
                MessageFormats.number(timeout.toMillis() / 1e3)));
  }

  private static String names(List<HeartbeatLink> lost) {
    return lost.stream()
            .limit(MOST_NAMED)
            .map(link -> "rank " + link.peer())
            .collect(Collectors.joining(", "))
        + (lost.size() > MOST_NAMED ? " and " + (lost.size() - MOST_NAMED) + " more" : "");
  }

  /** The report comes first, as a launcher may kill every rank once one has ended. */
  private void conclude(String lost) {
    if (!reported) {
      Thread reporter = Thread.ofPlatform().daemon().start(() -> handler.report(lost));
      for (int tick = 0; reporter.isAlive() && tick < 2 * TICKS_TO_SPREAD; tick++) {
        pause(1);
      }
      reported = true;
    }
    pause(TICKS_TO_SPREAD);
    handler.end();
  }

  private static void pause(int ticks) {
    for (int tick = 0; tick < ticks; tick++) {
      LockSupport.parkNanos(TICK_MILLIS * 1_000_000);
    }
  }
}
