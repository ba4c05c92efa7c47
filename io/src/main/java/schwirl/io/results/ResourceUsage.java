package schwirl.io.results;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.parallel.NetworkCost;
import schwirl.io.file.FlatJson;
import schwirl.io.file.Json;

/**
 * How a run used its machines since it last started.
 *
 * @param cores that a rank has to itself; below its threads, they are oversubscribed
 * @param transport the name and version of the library that carries the messages
 * @param network measured only for a timed run on several ranks
 */
public record ResourceUsage(
    List<Load> loads, double cores, String transport, Optional<NetworkCost> network) {
  /** One rank's share, with its seconds as means over its threads. */
  public record Load(long subdomains, long cells, double compute, double waiting) {
    /** Every rank's, from each one's own stepping and waiting. Collective; on the root alone. */
    public static List<Load> gather(Domain domain, double stepping, double waiting) {
      long cells =
          domain.subdomains().stream()
              .mapToLong(subdomain -> subdomain.grid().owned().cells())
              .sum();
      return domain
          .communicator()
          .gather(
              new double[] {
                domain.subdomains().size(), (double) cells, stepping - waiting, waiting
              })
          .stream()
          .map(numbers -> new Load((long) numbers[0], (long) numbers[1], numbers[2], numbers[3]))
          .toList();
    }

    /** Those that a summary holds. */
    public static List<Load> in(FlatJson summary) {
      return IntStream.iterate(
              0, rank -> summary.has("by_rank." + rank + ".cells"), rank -> rank + 1)
          .mapToObj(rank -> "by_rank." + rank + ".")
          .map(
              key ->
                  new Load(
                      (long) summary.number(key + "subdomains"),
                      (long) summary.number(key + "cells"),
                      summary.number(key + "compute"),
                      summary.number(key + "waiting")))
          .toList();
    }
  }

  void putIn(Map<String, Object> summary) {
    summary.put("cores_per_rank", cores);
    summary.put("transport", transport);
    summary.put(
        "by_rank",
        loads.stream()
            .map(
                load ->
                    Json.object(
                        "subdomains",
                        load.subdomains,
                        "cells",
                        load.cells,
                        "compute",
                        load.compute,
                        "waiting",
                        load.waiting))
            .toList());
    network.ifPresent(
        link ->
            summary.put(
                "network", Json.object("latency", link.latency(), "bandwidth", link.bandwidth())));
  }
}
