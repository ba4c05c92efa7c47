package schwirl.decomposition.halo;

import java.util.function.IntConsumer;

/** Calls an action with the number of each of some subdomains, perhaps on several threads. */
@FunctionalInterface
public interface SubdomainLoop {
  void forEach(IntConsumer action);
}
