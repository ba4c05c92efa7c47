package schwirl.app;

import java.util.List;
import java.util.Locale;
import schwirl.app.command.Commands;
import schwirl.app.launch.RankContext;
import schwirl.app.screen.LogbackSetup;

/** Starts the program, alone or as one rank of many. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      System.err.println(
          "Schwirl needs Java's Vector API. Add --add-modules=jdk.incubator.vector before -jar, or start it with ./schwirl.");
      System.exit(2);
    }
    // Rows are padded, so no kernel leaves its array; the tests run with the checks on.
    System.getProperties().putIfAbsent("jdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK", "0");
    System.setProperty("java.awt.headless", "true");
    System.setProperty(LogbackSetup.STANDALONE, "true");
    Locale.setDefault(Locale.ROOT);
    RankContext.serve(List.of(arguments), Commands::execute);
  }
}
