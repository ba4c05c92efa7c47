package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Mailboxes;
import schwirl.decomposition.parallel.Communicator;
import schwirl.io.InputException;
import schwirl.io.file.CollectiveIo;

class CollectiveIoTest {
  /** Rank 0 succeeds, and of the other two one meets bad input and one a bad disk. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void everyRankGetsTheFailureOfTheLowestThatFailed(int withBadInput) {
    List<Throwable> thrown =
        Mailboxes.run(
            3,
            transport ->
                catchThrowable(
                    () ->
                        new CollectiveIo(new Communicator(transport))
                            .each(
                                () -> {
                                  if (transport.rank() == withBadInput) {
                                    throw new InputException("bad input");
                                  } else if (transport.rank() > 0) {
                                    throw new IOException("bad disk");
                                  }
                                })));
    assertThat(thrown)
        .allSatisfy(
            failure ->
                assertThat(failure)
                    .isInstanceOf(withBadInput == 1 ? InputException.class : IOException.class)
                    .hasMessageContainingAll(
                        "On rank 1: ", withBadInput == 1 ? "bad input" : "bad disk"));
  }
}
