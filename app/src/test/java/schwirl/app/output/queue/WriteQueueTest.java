package schwirl.app.output.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Mailboxes;
import schwirl.app.Program;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.SerialTransport;
import schwirl.io.InputException;
import schwirl.io.file.CollectiveIo;

/** The queue, with writers that the tests hold up. */
class WriteQueueTest {
  /** What the root has done to the shared files. */
  private final List<String> shared = new CopyOnWriteArrayList<>();

  private final CompletableFuture<Boolean> gate = new CompletableFuture<>();

  @FunctionalInterface
  private interface Rank<T> {
    T run(Communicator communicator, WriteQueue queue) throws IOException, InputException;
  }

  private static <T> List<T> onRanks(int ranks, Rank<T> rank) {
    return Mailboxes.run(
        ranks,
        transport -> {
          Communicator communicator = new Communicator(transport);
          try (WriteQueue queue = new WriteQueue(communicator)) {
            return rank.run(communicator, queue);
          } catch (IOException | InputException e) {
            throw new AssertionError(e);
          }
        });
  }

  private PendingWrite row(String name) {
    return PendingWrite.byRoot(() -> shared.add(name));
  }

  private PendingWrite files(String name, CollectiveIo.Action own) {
    return new PendingWrite(Optional.of(own), () -> shared.add(name));
  }

  /** Takes steps, as far as the queue can tell, until any rank finds that it may stop. */
  private static void stepUntil(Communicator communicator, WriteQueue queue, BooleanSupplier done)
      throws IOException, InputException {
    while (communicator.allReduceMax(done.getAsBoolean() ? 1 : 0) == 0) {
      queue.poll();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void stepsGoOnWhileOneRankWritesAndNothingLaterIsCommittedMeanwhile(int slow) {
    onRanks(
        3,
        (communicator, queue) -> {
          queue.add(0, row("row 0"));
          queue.add(0, files("snapshot", communicator.rank() == slow ? gate::join : () -> {}));
          queue.add(0, files("checkpoint", () -> {}));
          queue.add(1, row("row 1"));
          stepUntil(communicator, queue, () -> !shared.isEmpty());
          if (communicator.rank() != slow) {
            queue.awaitOwnFiles();
          }
          AtomicInteger steps = new AtomicInteger();
          stepUntil(communicator, queue, () -> steps.incrementAndGet() > 20);
          assertThat(shared).containsExactly("row 0");
          communicator.barrier();
          gate.complete(true);
          stepUntil(communicator, queue, () -> shared.size() == 4);
          return 0;
        });
    assertThat(shared).containsExactly("row 0", "snapshot", "checkpoint", "row 1");
  }

  /** Rows wait either for the writer, or for an earlier write to be committed. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFullQueueHoldsUpTheRunAndLosesNothing(boolean behindOwnFiles) {
    int rows = 2 * WriteQueue.CAPACITY;
    AtomicInteger added = new AtomicInteger();
    CompletableFuture<Thread> stepper = new CompletableFuture<>();
    CompletableFuture<?> run =
        CompletableFuture.runAsync(
            () ->
                onRanks(
                    1,
                    (_, queue) -> {
                      stepper.complete(Thread.currentThread());
                      queue.add(
                          0,
                          behindOwnFiles
                              ? new PendingWrite(Optional.of(gate::join), () -> {})
                              : PendingWrite.byRoot(gate::join));
                      for (int step = 0; step < rows; step = added.incrementAndGet()) {
                        queue.add(step, row("row " + step));
                      }
                      queue.drain();
                      return 0;
                    }));
    Program.await(
        "the run to wait",
        () ->
            added.get() >= WriteQueue.CAPACITY - 2
                && stepper.join().getState() == Thread.State.WAITING);
    assertThat(added).hasValueLessThan(WriteQueue.CAPACITY);
    assertThat(shared).isEmpty();
    gate.complete(true);
    run.join();
    assertThat(shared).isEqualTo(IntStream.range(0, rows).mapToObj(n -> "row " + n).toList());
  }

  @Test
  void aLateFailureOnOneRankEndsAllAlikeAndKeepsWhatCameBefore() {
    List<String> messages =
        onRanks(
            3,
            (communicator, queue) -> {
              queue.add(1, files("first", gate::join));
              queue.add(2, row("row 2"));
              // The lower rank's failure is the later one, and so is not the one to report.
              queue.add(2, files("second", () -> failIf(communicator.rank() == 2, "disk full")));
              queue.add(3, files("third", () -> failIf(communicator.rank() == 1, "too late")));
              queue.add(4, row("row 4"));
              communicator.barrier();
              gate.complete(true);
              Throwable thrown = catchThrowable(() -> stepUntil(communicator, queue, () -> false));
              assertThat(queue.lostBefore(2)).isFalse();
              assertThat(queue.lostBefore(3)).isTrue();
              queue.add(5, files("rescue", () -> {}));
              queue.drain();
              return thrown.toString();
            });
    assertThat(messages).containsOnly("java.io.IOException: On rank 2: disk full");
    assertThat(shared).containsExactly("first", "row 2", "rescue");
  }

  private static void failIf(boolean fails, String message) throws IOException {
    if (fails) {
      throw new IOException(message);
    }
  }

  @Test
  void noCheckpointIsCommittedAfterARowThatFailed() {
    List<Throwable> thrown =
        onRanks(
            2,
            (_, queue) ->
                catchThrowable(
                    () -> {
                      queue.add(1, PendingWrite.byRoot(() -> failIf(true, "no row")));
                      queue.add(1, files("checkpoint", () -> {}));
                      queue.drain();
                    }));
    assertThat(thrown).allSatisfy(failure -> assertThat(failure).hasMessage("no row"));
    assertThat(shared).isEmpty();
  }

  @Test
  void aLostRunBeginsNoMoreFiles() {
    onRanks(
        1,
        (_, queue) -> {
          queue.abandon();
          queue.add(0, row("a summary that says running"));
          return 0;
        });
    assertThat(shared).isEmpty();
  }

  @Test
  void aFaultOfTheWriterIsThrownOnTheSteppingThread() throws IOException, InputException {
    try (WriteQueue queue = new WriteQueue(new Communicator(new SerialTransport()))) {
      queue.add(
          0,
          PendingWrite.byRoot(
              () -> {
                throw new OutOfMemoryError("a picture");
              }));
      assertThatThrownBy(queue::drain).isInstanceOf(OutOfMemoryError.class);
    }
  }

  @Test
  void copiesAreSharedAndUsedAgainAndNeverExceedTheirRoom() {
    StagingBuffers buffers = new StagingBuffers(3 * Double.BYTES);
    double[] state = {1, 2};
    double[] copy = buffers.keep(state);
    state[0] = 3;
    assertThat(buffers.keep(state)).isSameAs(copy).containsExactly(1, 2);
    assertThat(buffers.lent()).isFalse();

    double[] other = {4, 5};
    assertThat(buffers.keep(other)).isSameAs(other);
    assertThat(buffers.lent()).isTrue();

    buffers.recycle();
    assertThat(buffers.keep(other)).isSameAs(copy).containsExactly(4, 5);
    assertThat(buffers.lent()).isFalse();
  }
}
