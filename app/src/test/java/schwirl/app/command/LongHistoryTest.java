package schwirl.app.command;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

class LongHistoryTest {
  /** The density is 1 + 0.01 (1 - cos 2 pi t) / (2 pi), whose mean is 1 + 0.01 / (2 pi). */
  @Test
  void verifyFindsTheFrequencyAndTheMeanOfManyCycles(@TempDir Path folder) {
    Path file =
        Runs.write(
            folder.resolve("breathing.toml"),
            """
            [[block]]
            x = { range = [0, 1], cells = 8 }
            [[probe]]
            name = "p"
            at = [0.25]
            [initial]
            density = 1
            velocity = [0]
            pressure = 1
            [source]
            mass = "0.01 * sin(2 * pi * t)"
            [boundary]
            x_min = "periodic"
            x_max = "periodic"
            [time]
            end = 260
            step = 0.05
            [output]
            history_every = 1
            pictures = false
            [[expect]]
            history = "p.density"
            take = "frequency"
            value = 1
            within = "0.01%"
            [[expect]]
            history = "p.density"
            t = [10, 250]
            take = "mean"
            value = "1 + 0.01 / (2 * pi)"
            within = 3e-5
            """);
    InProcess.run("verify", file, "--threads", 1, "--out", folder.resolve("out")).exits(0);
  }
}
