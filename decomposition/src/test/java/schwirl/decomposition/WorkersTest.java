package schwirl.decomposition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void eachTaskRunsOnceARoundWithFarMoreThreadsThanCores() {
    int[] done = new int[40];
    try (Workers workers = new Workers(32)) {
      Workers.Shift all = workers.shift(LongStream.rangeClosed(1, 40).toArray());
      Workers.Shift few = workers.shift(new long[] {1, 1, 1});
      for (int round = 1; round <= 500; round++) {
        all.run(task -> done[task] += task < 3 ? 2 : 1);
        few.run(task -> done[task]--);
        assertThat(done).containsOnly(round);
      }
    }
  }

  @Test
  void whatATaskThrowsReachesTheCaller() {
    try (Workers workers = new Workers(3)) {
      assertThatThrownBy(
              () -> workers.shift(new long[] {1, 1, 1}).run(task -> Objects.checkIndex(task, 2)))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }
}
