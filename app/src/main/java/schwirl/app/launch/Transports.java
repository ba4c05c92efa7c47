package schwirl.app.launch;

import java.util.List;
import schwirl.decomposition.parallel.SerialTransport;
import schwirl.decomposition.parallel.Transport;
import schwirl.decomposition.parallel.TransportProvider;

/** The list of the ways in which a process can become a rank. A new library is added here. */
final class Transports {
  private static final List<TransportProvider> PROVIDERS =
      List.of(new MpjProvider(), new NativeMpiProvider());

  private Transports() {}

  /** The first provider whose launcher started this process, or else that of a serial run. */
  static TransportProvider ofThisProcess(List<String> arguments) {
    return PROVIDERS.stream()
        .filter(provider -> provider.launchedThisProcess(arguments))
        .findFirst()
        .orElseGet(SerialProvider::new);
  }

  /** Ranks that {@code mpirun}, {@code mpiexec} or {@code srun} started. */
  private static final class NativeMpiProvider implements TransportProvider {
    @Override
    public boolean launchedThisProcess(List<String> arguments) {
      return MpiLaunch.ofThisProcess().isPresent();
    }

    @Override
    public Transport open(List<String> arguments) {
      return MpiLaunch.ofThisProcess().orElseThrow().join();
    }
  }

  private static final class SerialProvider implements TransportProvider {
    @Override
    public boolean launchedThisProcess(List<String> arguments) {
      return true;
    }

    @Override
    public Transport open(List<String> arguments) {
      return new SerialTransport();
    }
  }
}
