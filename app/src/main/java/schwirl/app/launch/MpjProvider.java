package schwirl.app.launch;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import schwirl.decomposition.parallel.Transport;
import schwirl.decomposition.parallel.TransportProvider;
import schwirl.decomposition.parallel.heartbeat.HeartbeatSockets;
import schwirl.decomposition.parallel.mpi.MpjExpress;

/** Ranks that MPJ Express's {@code mpjrun} started. */
final class MpjProvider implements TransportProvider {
  @Override
  public boolean launchedThisProcess(List<String> arguments) {
    return MpjExpress.launched(arguments);
  }

  @Override
  public Transport open(List<String> arguments) {
    return new MpjExpress(arguments, version());
  }

  /** As the installation's settings give it; empty if they cannot be read. */
  private static String version() {
    Path file = Path.of(System.getenv().getOrDefault("MPJ_HOME", ""), "conf", "mpjexpress.conf");
    try (Reader text = Files.newBufferedReader(file)) {
      Properties settings = new Properties();
      settings.load(text);
      return settings.getProperty("mpjexpress.version", "");
    } catch (IOException | IllegalArgumentException _) {
      return "";
    }
  }

  @Override
  public List<String> userArguments(List<String> arguments) {
    return MpjExpress.userArguments(arguments);
  }

  @Override
  public Transport forHeartbeat(Transport opened, List<String> arguments) {
    return MpjExpress.networked(arguments) ? HeartbeatSockets.beside(opened) : opened;
  }

  @Override
  public boolean forwardsSignals() {
    return false;
  }

  @Override
  public boolean ranksShareProcess() {
    return true;
  }
}
