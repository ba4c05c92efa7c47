package schwirl.decomposition.parallel;

import java.util.List;

/** A message-passing library through which this process may have been launched as a rank. */
public interface TransportProvider {
  /** Whether the library's launcher started this process with these arguments. */
  boolean launchedThisProcess(List<String> arguments);

  /**
   * Joins the other ranks.
   *
   * @throws TransportException if that cannot be done
   */
  Transport open(List<String> arguments);

  /** The arguments without those that the launcher added. */
  default List<String> userArguments(List<String> arguments) {
    return arguments;
  }

  /** The transport for the heartbeat, which must go on working when another rank dies. */
  default Transport forHeartbeat(Transport opened, List<String> arguments) {
    return opened;
  }

  /** Whether the launcher hands a signal on to its ranks. If not, they must watch for its end. */
  default boolean forwardsSignals() {
    return true;
  }

  /** Whether several ranks may be threads of one process, which none of them may then exit. */
  default boolean ranksShareProcess() {
    return false;
  }
}
