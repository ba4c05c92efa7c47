package schwirl.decomposition.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class WorkerPoolTest {
  @Test
  void eachTaskRunsOnceARoundWithFarMoreThreadsThanCores() {
    int[] done = new int[40];
    try (WorkerPool workers = new WorkerPool(32)) {
      WorkerPool.TaskSet all = workers.tasks(LongStream.rangeClosed(1, 40).toArray());
      WorkerPool.TaskSet few = workers.tasks(new long[] {1, 1, 1});
      for (int round = 1; round <= 500; round++) {
        all.run(task -> done[task] += task < 3 ? 2 : 1);
        few.run(task -> done[task]--);
        assertThat(done).containsOnly(round);
      }
    }
  }

  @Test
  void whatATaskThrowsReachesTheCaller() {
    try (WorkerPool workers = new WorkerPool(3)) {
      assertThatThrownBy(
              () -> workers.tasks(new long[] {1, 1, 1}).run(task -> Objects.checkIndex(task, 2)))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }
}
