package schwirl.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import schwirl.decomposition.parallel.SerialTransport;
import schwirl.decomposition.parallel.Transport;

/** A transport between threads. Like MPJ Express's, it ends a send only when that is received. */
public final class Mailboxes {
  private record Route(int from, int to, int tag) {}

  private static final class Letter {
    final double[] data;
    final int count;
    volatile boolean through;

    Letter(double[] data, int count) {
      this.data = data;
      this.count = count;
    }
  }

  private final int size;
  private final Map<Route, Deque<Letter>> sent = new HashMap<>();
  private final Map<Route, Deque<Letter>> awaited = new HashMap<>();
  private final Set<Integer> cutOff = new HashSet<>();

  public Mailboxes(int size) {
    this.size = size;
  }

  /** Runs each rank on a thread, and returns their results in order. */
  public static <T> List<T> run(int size, Function<Transport, T> rank) {
    Mailboxes post = new Mailboxes(size);
    List<CompletableFuture<T>> results =
        IntStream.range(0, size)
            .mapToObj(
                r ->
                    CompletableFuture.supplyAsync(
                        () -> rank.apply(size == 1 ? new SerialTransport() : post.of(r)),
                        task -> Thread.ofPlatform().daemon().start(task)))
            .toList();
    CompletableFuture<Void> all =
        CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new));
    results.forEach(
        result ->
            result.exceptionally(
                failure -> {
                  all.completeExceptionally(failure);
                  return null;
                }));
    all.orTimeout(3, TimeUnit.MINUTES).join();
    return results.stream().map(CompletableFuture::join).toList();
  }

  /** From now on nothing reaches or leaves a rank. */
  public synchronized void cut(int rank) {
    cutOff.add(rank);
  }

  public Transport of(int rank) {
    return new Transport() {
      @Override
      public int rank() {
        return rank;
      }

      @Override
      public int size() {
        return size;
      }

      @Override
      public Request send(int to, int tag, double[] data, int count) {
        return post(sent, new Route(rank, to, tag), new Letter(data, count));
      }

      @Override
      public Request receive(int from, int tag, double[] into, int count) {
        return post(awaited, new Route(from, rank, tag), new Letter(into, count));
      }
    };
  }

  private synchronized Transport.Request post(
      Map<Route, Deque<Letter>> box, Route route, Letter letter) {
    Deque<Letter> out = sent.computeIfAbsent(route, _ -> new ArrayDeque<>());
    Deque<Letter> in = awaited.computeIfAbsent(route, _ -> new ArrayDeque<>());
    box.get(route).add(letter);
    if (!out.isEmpty()
        && !in.isEmpty()
        && !cutOff.contains(route.from)
        && !cutOff.contains(route.to)) {
      Letter from = out.remove();
      Letter to = in.remove();
      assertThat(from.count).isEqualTo(to.count);
      System.arraycopy(from.data, 0, to.data, 0, from.count);
      from.through = true;
      to.through = true;
    }
    return () -> letter.through;
  }
}
