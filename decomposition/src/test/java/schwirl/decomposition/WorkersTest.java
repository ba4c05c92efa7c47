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
    try (Workers workers = new Workers(LongStream.rangeClosed(1, 40).toArray(), 32)) {
      for (int round = 1; round <= 500; round++) {
        workers.run(task -> done[task]++);
        assertThat(done).containsOnly(round);
      }
    }
  }

  @Test
  void whatATaskThrowsReachesTheCaller() {
    try (Workers workers = new Workers(new long[] {1, 1, 1}, 3)) {
      assertThatThrownBy(() -> workers.run(task -> Objects.checkIndex(task, 2)))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }
}
