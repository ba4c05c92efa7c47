package schwirl.decomposition.partition;

import java.util.List;

/** How a case asks to be cut. */
public sealed interface Cutting {
  /** Into subdomains of a size that suits the cache. */
  record Auto() implements Cutting {}

  /** Into this many subdomains in all, with the least border. */
  record Count(int subdomains) implements Cutting {}

  /** Each block into this many along each axis. */
  record Lattice(List<Integer> counts) implements Cutting {}
}
