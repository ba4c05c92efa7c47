package schwirl.app.launch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import schwirl.app.Outcome;
import schwirl.app.Program;
import schwirl.app.Runs;

/**
 * Two hosts, "one" and "two", made of network namespaces joined by a cable, each with MPJ's daemon.
 * Nothing outside can reach them.
 */
final class TwoHosts implements AutoCloseable {
  private static final List<String> NAMES = List.of("one", "two");

  private final Path folder;
  private final Path bin;
  private final String prefix = "schwirl-" + ProcessHandle.current().pid() + "-";
  private final List<Program> daemons = new ArrayList<>();

  TwoHosts(Path folder) {
    this.folder = folder;
    bin = Program.setUpMpj(folder);
    Program.needs(
        "the right to make network namespaces (root, and iproute2)",
        folder,
        "ip",
        "netns",
        "add",
        prefix + "one");
    Runs.write(folder.resolve("hosts"), "127.0.0.1 localhost\n10.9.0.1 one\n10.9.0.2 two\n");
    Runs.write(folder.resolve("machines"), "one\ntwo\n");
    Program.run(folder, "ip", "netns", "add", prefix + "two").exits(0);
    ip(
        "one",
        "link",
        "add",
        "cable",
        "type",
        "veth",
        "peer",
        "name",
        "cable",
        "netns",
        prefix + "two");
    for (String host : NAMES) {
      ip(host, "address", "add", "10.9.0." + (NAMES.indexOf(host) + 1) + "/24", "dev", "cable");
      ip(host, "link", "set", "lo", "up");
      ip(host, "link", "set", "cable", "up");
    }
  }

  /** Starts the daemons as the containers do. */
  void boot() {
    NAMES.forEach(
        host -> daemons.add(start(host, Program.ROOT.resolve("docker/entrypoint"), "worker")));
    NAMES.forEach(
        host ->
            Program.await(
                "the daemon of " + host,
                () -> run(host, bin.resolve("mpjdaemon"), "-status").status() == 0));
  }

  Path bin() {
    return bin;
  }

  private void ip(String host, Object... command) {
    Program.run(folder, "ip", "-n", prefix + host, List.of(command)).exits(0);
  }

  void setCable(boolean plugged) {
    ip("two", "link", "set", "cable", plugged ? "up" : "down");
  }

  /** The words that run a command on a host. */
  List<Object> enter(String host) {
    return List.of(
        "ip",
        "netns",
        "exec",
        prefix + host,
        "unshare",
        "--uts",
        "sh",
        "-c",
        "hostname \"$0\" && mount --bind \"$1\" /etc/hosts && shift && exec env \"$@\"",
        host,
        folder.resolve("hosts"),
        "MPJ_HOME=" + bin.getParent());
  }

  Program start(String host, Object... command) {
    return new Program(folder, enter(host), List.of(command));
  }

  Outcome run(String host, Object... command) {
    return Program.run(folder, enter(host), List.of(command));
  }

  /** The processes of the ranks on a host. */
  List<ProcessHandle> ranksOn(String host) {
    return daemons.get(NAMES.indexOf(host)).handle().descendants().toList();
  }

  List<ProcessHandle> ranks() {
    return NAMES.stream().flatMap(host -> ranksOn(host).stream()).toList();
  }

  @Override
  public void close() {
    daemons.forEach(Program::close);
    NAMES.forEach(host -> Program.run(folder, "ip", "netns", "delete", prefix + host));
  }
}
