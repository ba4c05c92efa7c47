package schwirl.app.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import schwirl.app.Mailboxes;
import schwirl.app.Outcome;
import schwirl.app.command.Commands;
import schwirl.app.screen.Screen;

/** Runs a command line in this JVM, whose kernels are warm, with threads for ranks. */
public final class InProcess {
  private InProcess() {}

  public static Outcome run(Object... arguments) {
    return onRanks(1, arguments);
  }

  public static Outcome onRanks(int ranks, Object... arguments) {
    return listening(_ -> {}, ranks, arguments);
  }

  /** Hands on each message as it is shown. */
  public static Outcome listening(Consumer<String> listener, int ranks, Object... arguments) {
    StringBuffer out = new StringBuffer();
    StringBuffer err = new StringBuffer();
    Screen screen =
        new Screen() {
          @Override
          public void show(Kind kind, String text) {
            (kind == Kind.NOTICE ? err : out).append(text).append('\n');
            listener.accept(text);
          }

          @Override
          public void progress(double share, String detail) {
            say(share + " " + detail);
          }
        };
    List<Integer> statuses =
        Mailboxes.run(
            ranks,
            transport -> {
              RankContext context =
                  new RankContext(
                      transport,
                      transport,
                      Outcome.words(arguments),
                      Optional.empty(),
                      Optional.empty(),
                      screen);
              // A fault is thrown here, as RankContext.perform would end the JVM for it.
              int status = Commands.execute(context);
              return context.perform(_ -> status);
            });
    assertThat(statuses).containsOnly(statuses.getFirst());
    return new Outcome(statuses.getFirst(), out.toString(), err.toString());
  }
}
