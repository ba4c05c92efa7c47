package schwirl.app.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Program;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;
import schwirl.io.InputException;

class LiveServerTest {
  private static final String UPGRADE =
      "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n";

  private final List<String> commands = new CopyOnWriteArrayList<>();
  private LiveServer server;

  @BeforeEach
  void start() throws InputException {
    server = new LiveServer(0, () -> "the page", commands::add);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private Socket send(String request) throws IOException {
    Socket socket = new Socket("127.0.0.1", server.port());
    socket.setSoTimeout(60_000);
    socket
        .getOutputStream()
        .write(
            (request
                        .replace("TOKEN", URI.create(server.address()).getQuery())
                        .replace("UPGRADE", UPGRADE)
                        .replace("LONG", "x".repeat(20_000))
                        .replace("; ", "\r\n")
                    + "\r\n")
                .getBytes(UTF_8));
    return socket;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      ignoreLeadingAndTrailingWhitespace = false,
      textBlock =
          """
      GET /?TOKEN HTTP/1.1; Host: localhost:1234; |200
      GET /live?TOKEN HTTP/1.1; Host: 127.0.0.1:9; Origin: http://127.0.0.1:9; UPGRADE|101
      GET / HTTP/1.1; Host: localhost; |403
      GET /?TOKEN0 HTTP/1.1; Host: localhost; |403
      GET /?token=%zz HTTP/1.1; Host: localhost; |403
      GET /live HTTP/1.1; Host: localhost; UPGRADE|403
      GET /?TOKEN HTTP/1.1; Host: localhost.example; |403
      GET /?TOKEN HTTP/1.0; |403
      GET /live?TOKEN HTTP/1.1; Host: localhost:9; Origin: http://other.example; UPGRADE|403
      GET /live?TOKEN HTTP/1.1; Host: localhost:9; Origin: http://localhost:8; UPGRADE|403
      GET /live?TOKEN HTTP/1.1; Host: localhost:9; Origin: null; UPGRADE|403
      POST /?TOKEN HTTP/1.1; Host: localhost; |405
      GET /../case.toml?TOKEN HTTP/1.1; Host: localhost; |404
      GET /?TOKEN HTTP/1.1; Host: localhost; Cookie: LONG; |400
      GET /?TOKEN HTTP/1.1; Host: localhost; Content-Length: 9999999; |413
      """)
  void onlyAWellFormedRequestWithTheTokenFromItsOwnPageGetsIn(String request, String status)
      throws IOException {
    try (Socket socket = send(request)) {
      assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8)).endsWith(status);
    }
  }

  @Test
  void aBrowserThatReadsNothingIsSentNothingMore() throws IOException {
    try (Socket _ = send("GET /live?TOKEN HTTP/1.1; Host: localhost; UPGRADE")) {
      Program.await("the handshake", server::awaitsUpdate);
      CountDownLatch made = new CountDownLatch(100);
      for (int update = 0; update < 100; update++) {
        server.publish(
            () -> {
              made.countDown();
              return "x".repeat(1 << 20);
            });
      }
      Program.await("the updates", () -> made.getCount() == 0);
      LockSupport.parkNanos(100_000_000);
      assertThat(server.awaitsUpdate()).isFalse();
    }
  }

  @Test
  void aPortThatIsTakenIsRefusedBeforeAnythingIsWritten(@TempDir Path folder) {
    assertThat(
            InProcess.onRanks(
                    2, "run", "sod", "--out", folder.resolve("out"), "--monitor", server.port())
                .exits(2)
                .err())
        .contains("cannot use port " + server.port());
    assertThat(folder).isEmptyDirectory();
  }

  /** The watcher asks for another picture as soon as it has one. */
  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "time.end=40 decomposition.coupling=lockstep",
        "time.end=40",
        "time.end=6 time.integrator=bdf2 time.cfl=3"
      })
  void aRunThatIsWatchedGivesTheSameBits(String overrides, @TempDir Path folder) {
    List<String> options =
        List.of(
            Runs.write(folder.resolve("nested.toml"), Runs.NESTED).toString(),
            "--set",
            "output.fields_every=20",
            "--set",
            "decomposition.subdomains=10");
    AtomicInteger pictures = new AtomicInteger();
    WebSocket.Listener watcher =
        new WebSocket.Listener() {
          @Override
          public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
            socket.request(1);
            return last
                ? socket.sendText(
                    pictures.incrementAndGet() % 2 == 0
                        ? "show vorticity whole"
                        : "show mach whole",
                    true)
                : null;
          }
        };
    try (HttpClient client = HttpClient.newHttpClient()) {
      InProcess.listening(
              said ->
                  Pattern.compile("http(://\\S+/)(\\?\\S+)")
                      .matcher(said)
                      .results()
                      .forEach(
                          address ->
                              client
                                  .newWebSocketBuilder()
                                  .buildAsync(
                                      URI.create(
                                          "ws" + address.group(1) + "live" + address.group(2)),
                                      watcher)
                                  .join()),
              2,
              "run",
              options,
              Runs.set(overrides.split(" ")),
              "--out",
              folder.resolve("watched"),
              "--monitor")
          .exits(0);
      client.shutdownNow();
    }
    InProcess.run("run", options, Runs.set(overrides.split(" ")), "--out", folder.resolve("alone"))
        .exits(0);
    assertThat(pictures).hasValueGreaterThan(1);
    Runs.assertSame(folder.resolve("watched"), folder.resolve("alone"));
  }
}
