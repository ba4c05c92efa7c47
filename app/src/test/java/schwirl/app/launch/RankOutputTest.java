package schwirl.app.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import schwirl.app.screen.Screen;

class RankOutputTest {
  private final List<Object> received = new ArrayList<>();

  private final RankOutput.Receiver receiver =
      new RankOutput.Receiver() {
        @Override
        public void show(Kind kind, String text) {
          received.add(List.of(kind, text));
        }

        @Override
        public void progress(double share, String detail) {
          received.add(List.of(share, detail));
        }

        @Override
        public void exit(int status) {
          received.add(status);
        }
      };

  @Test
  void whatARankSaysArrivesWholeBehindALaunchersPrefix() {
    PrintStream standard = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      RankOutput rank = new RankOutput("token");
      rank.say("ρ; 1");
      rank.warn("first\nsecond");
      rank.progress(1.5e-7, "t = 0");
      rank.exit(75);
    } finally {
      System.setOut(standard);
    }
    assertThat(printed.toString(UTF_8).lines())
        .allMatch(line -> !RankOutput.deliver(line, "other", receiver))
        .allMatch(line -> RankOutput.deliver("[1,0] " + line, "token", receiver));
    assertThat(received)
        .containsExactly(
            List.of(Screen.Kind.RESULT, "ρ; 1"),
            List.of(Screen.Kind.NOTICE, "first"),
            List.of(Screen.Kind.NOTICE, "second"),
            List.of(1.5e-7, "t = 0"),
            75);
  }
}
