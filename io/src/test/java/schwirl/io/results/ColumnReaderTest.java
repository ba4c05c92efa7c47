package schwirl.io.results;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import schwirl.io.file.RunFolder;

class ColumnReaderTest {
  @TempDir Path folder;

  @Test
  void everyDoubleComesBackToTheBit() throws IOException {
    double[] numbers = new Random(5).longs(20_000).mapToDouble(Double::longBitsToDouble).toArray();
    numbers[1] = Double.NEGATIVE_INFINITY;
    numbers[2] = Double.NaN;
    Path file =
        Files.writeString(
            folder.resolve("a.csv"),
            IntStream.range(0, numbers.length)
                .mapToObj(n -> n + ",skipped," + numbers[n] + "\n")
                .collect(Collectors.joining("", "time,step,x\n", "")));
    assertThat(Arrays.equals(new ColumnReader(0, 2).read(file, 0).getLast(), numbers)).isTrue();
  }

  @Test
  void whatIsNoRowIsSkippedAndALineMayBeLongerThanABuffer() throws IOException {
    String wide = ",0.5".repeat(50_000);
    Path file =
        Files.writeString(
            folder.resolve("a.csv"),
            "t,a,b\r\n1,2,3\r\n2,4,6" + wide + "\n\n3,6\n4,,\n\0\0\0\n5,10,15\r\n6,12,1");
    List<double[]> columns = new ColumnReader(0, 2, 1).read(file, 2);
    assertThat(columns.get(0)).containsExactly(2, 5);
    assertThat(columns.get(1)).containsExactly(6, 15);
    assertThat(columns.get(2)).containsExactly(4, 10);
    assertThat(new ColumnReader(0).read(folder.resolve("none.csv"), 0).getFirst()).isEmpty();
  }

  @Test
  void readingAHistoryAllocatesLessThanItsSize() throws IOException {
    RunFolder run = new RunFolder(folder);
    Files.writeString(
        run.history(),
        "0.123456789012,1,1.500000001,0.499999999,31.0,9.1015425824,0.0,78.895\n".repeat(100_000));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    List<double[]> columns = ColumnReader.first(4).read(run.history(), Double.NEGATIVE_INFINITY);
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;
    assertThat(columns.getLast()).hasSize(100_000).containsOnly(0.499999999);
    assertThat(allocated).isLessThan(Files.size(run.history()));
  }
}
