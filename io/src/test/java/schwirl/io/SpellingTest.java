package schwirl.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingTest {
  private static final List<String> KNOWN =
      List.of(
          ("sin cos tan asin atan2 log exp sqrt enstrophy temperature velocity gas_constant x_min"
                  + " hllc roe weno5 wall Re t p0 drag_mean wake.pressure.max wake.u --threads")
              .split(" "));

  @ParameterizedTest
  @CsvSource({
    "sni,sin",
    "SQRT,sqrt",
    "sqt,sqrt",
    "rooe,roe",
    "wal,wall",
    "walls,wall",
    "re,Re",
    "po,p0",
    "tempreture,temperature",
    "velocty,velocity",
    "enstropy,",
    "enstrohpy,enstrophy",
    "xmin,x_min",
    "gas-constnat,gas_constant",
    "wake.presure.max,wake.pressure.max",
    "--thread,--threads"
  })
  void aTypoIsMendedUnlessItFitsTwoWords(String typed, @Nullable String meant) {
    assertThat(Spelling.hint(typed, KNOWN))
        .startsWith(meant == null ? "Choose from" : "Did you mean \"" + meant + "\"?");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cosh", "cot", "sinc", "asinh", "atanh", "log2", "exp2", "cbrt", "entropy", "entrophy",
        "velocity_x", "z_min", "x_max", "hll", "hlle", "weno3", "T", "u", "p1", "drag_max",
        "wake.pressure.min", "wake.w"
      })
  void aWordOfAnotherMeaningGetsTheListAndNoGuess(String typed) {
    assertThat(Spelling.hint(typed, KNOWN)).startsWith("Choose from: sin, cos");
  }
}
