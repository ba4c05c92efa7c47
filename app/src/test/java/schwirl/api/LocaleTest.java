package schwirl.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program that calls Schwirl may have any locale. */
class LocaleTest {
  @Test
  void filesAndMessagesHaveAsciiDigits(@TempDir Path folder) throws Exception {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("fa-IR"));
    try {
      assertThat(String.format("%d", 7)).as("the locale's own digit").isNotEqualTo("7");
      Result result =
          Simulation.of("sod")
              .set("constants.n", 16)
              .set("time.step", 1)
              .set("output.pictures", "false")
              .threads(1)
              .run(folder);
      assertThat(result.message()).contains("step 1");
    } finally {
      Locale.setDefault(before);
    }
    try (Stream<Path> walk = Files.walk(folder)) {
      List<Path> files = walk.filter(Files::isRegularFile).toList();
      assertThat(files).anyMatch(file -> file.toString().endsWith(".h5"));
      for (Path file : files) {
        assertThat(
                folder.relativize(file)
                    + (file.toString().endsWith(".h5") ? "" : Files.readString(file)))
            .doesNotContainPattern("[\\p{Nd}&&[^0-9]]");
      }
    }
  }
}
