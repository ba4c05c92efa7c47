package schwirl.decomposition.partition;

import java.util.List;

/** The partition that a case asks for. */
public sealed interface PartitionRequest {
  /** Into subdomains of a size that suits the cache. */
  record Auto() implements PartitionRequest {}

  /** Into this many subdomains in all, with the least interface area. */
  record Count(int subdomains) implements PartitionRequest {}

  /** Each block into this many along each axis. */
  record Lattice(List<Integer> counts) implements PartitionRequest {}
}
