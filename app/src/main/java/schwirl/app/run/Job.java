package schwirl.app.run;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import schwirl.io.RunFolder;

/**
 * What the command line asks of a run or a restart.
 *
 * @param overrides each of the form {@code KEY=VALUE}
 */
public record Job(
    RunFolder folder,
    List<String> overrides,
    Plan.Workforce workers,
    Optional<Duration> wallLimit) {}
