package schwirl.app.launch;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.Stream;
import schwirl.decomposition.parallel.Communicator;

/**
 * What each rank can count on.
 *
 * @param memory in bytes
 */
public record Resources(int cores, double memory) {
  /** Those of this process. */
  public static Resources here() {
    return new Resources(
        Runtime.getRuntime().availableProcessors(), (double) Runtime.getRuntime().maxMemory());
  }

  /** The least that any rank has, once hosts and processes are shared out. Collective. */
  public static Resources of(Communicator communicator) {
    if (communicator.size() == 1) {
      return here();
    }
    String host = host();
    double physical =
        (double)
            ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
                .getTotalMemorySize();

    double memory =
        Math.min(
            physical / sharing(communicator, host),
            here().memory / sharing(communicator, host + ProcessHandle.current().pid()));
    return new Resources(
        Math.max(1, (int) coresEach(communicator)), -communicator.allReduceMax(-memory));
  }

  /**
   * The cores that each rank has to itself, at least; a fraction where ranks share one. Collective.
   */
  public static double coresEach(Communicator communicator) {
    // A launcher may bind ranks to cores, and only those with the same binding compete.
    return -communicator.allReduceMax(
        -(double) here().cores
            / sharing(communicator, host() + lineOf("/proc/self/status", "Cpus_allowed_list")));
  }

  public static String hostName() {
    return lineOf("/proc/sys/kernel/hostname", "");
  }

  private static String host() {
    return lineOf("/proc/sys/kernel/random/boot_id", "");
  }

  /** The ranks that give the same key as this one. */
  private static int sharing(Communicator communicator, String key) {
    String line = Integer.toString(key.hashCode());
    return Collections.frequency(
        communicator.broadcast(String.join("\n", communicator.gather(line))).lines().toList(),
        line);
  }

  /** The first line of a Linux system file with that start; elsewhere, nothing. */
  private static String lineOf(String file, String start) {
    try (Stream<String> lines = Files.lines(Path.of(file))) {
      return lines.filter(line -> line.startsWith(start)).findFirst().orElse("");
    } catch (IOException _) {
      return "";
    }
  }
}
