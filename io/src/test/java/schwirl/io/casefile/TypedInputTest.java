package schwirl.io.casefile;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tomlj.Toml;
import schwirl.io.InputException;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.casefile.toml.Documents;
import schwirl.io.casefile.toml.Origin;
import schwirl.io.casefile.toml.StandardToml;

/** Case files as people type them, and as their editors change them. */
class TypedInputTest {
  private static final String CASE =
      """
      [[block]]
      x = { range = [0, 1], cells = 8 }
      [initial]
      density = 1
      velocity = [0]
      pressure = 1
      [boundary]
      x_min = {
        type = "farfield", # Its state follows.
        density = 1., velocity = [.0],
        pressure = 1d0,
      }
      x_max = "wall"
      [time]
      end = 1
      """;

  private static String values(String text) throws InputException {
    return Documents.inline(
        Documents.parse(text.replace("¶", "\n"), line -> new Origin("a", line)));
  }

  private static Case read(String text, String... overrides) throws InputException {
    return CaseReader.read(new CaseText("a", text), List.of(overrides));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a = {¶ b = 1, # 1d0¶ c = [2,],¶}          | a = { b = 1, c = [2] }
          a = "\\x41\\e"                            | a = "A\\u001b"
          a = [1.0d-3, .72, 287., -.5D+1, 1.e2, 1d3] | a = [0.001, 0.72, 287.0, -5.0, 100.0, 1000.0]
          a = [010, -00.5, 1_000., 0, 00]           | a = [10, -0.5, 1000.0, 0, 0]
          a = [{ 1d0 = 1d0, 01 = 01 }, [2.]]¶02 = 2. | a = [{ 1d0 = 1.0, 01 = 1 }, [2.0]], 02 = 2.0
          [01.1d0]¶a = "1d0 .5\u00a0−"              | 01 = { 1d0 = { a = "1d0 .5\u00a0−" } }
          a\u00a0=\u202f[−1e−2,\u2009–3]\u200b¶\ufeffb=1 | a = [-0.01, -3], b = 1
          a = [“b”, ‘it’s’, „c“, "d”] # “e”          | a = ["b", "it’s", "c", "d"]
          a = “the “big” one” # b                   | a = "the “big” one"
          a = [True, FALSE, .true.]                 | a = [true, false, true]
          ¶```toml¶a ＝ １２¶```¶                    | a = 12
          ρ = 1                                     | "ρ" = 1
          a = "it\\'s \\\\'"                        | a = "it's \\\\'"
          a = { b = 1 }¶[a.c]¶d = 2                 | a = { b = 1, c = { d = 2 } }
          """)
  void aFormWithOneMeaningIsRead(String typed, String meant) throws InputException {
    assertThat(values(typed)).isEqualTo("{ " + meant + " }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a = 1,5               | 1 | decimals with a point
          a = { b = 1,5 }       | 1 | decimals with a point
          a = [¶.5,¶1,000]      | 3 | thousands as 10000
          a = [0,05]            | 1 | decimals with a point
          a = 10\u202f000       | 1 | thousands as 10000
          a = 1.000,5           | 1 | thousands as 10000
          a = 10'000            | 1 | thousands as 10000
          a = 1.¶b = wall       | 2 | in quotes
          a = 2*pi              | 1 | in quotes
          a = 1 / 3             | 1 | in quotes
          a = [1 2]             | 1 | commas between
          a = {¶b = 1¶c = 2¶}   | 3 | commas between
          a = [1, 2¶b = 3       | 1 | Close each bracket
          a = "b¶c = 1          | 1 | Close the quotes
          a = (1, 0)            | 1 | square brackets
          a = yes               | 1 | true or false
          a = 340 m/s           | 1 | Leave out the unit
          a = 1;                | 1 | Remove that character
          a = 1 ! why           | 1 | comment with #
          // why                | 1 | comment with #
          My first case         | 1 | comment with #
          a: 1                  | 1 | key = value
          a b = 1               | 1 | no spaces inside a name
          a =                   | 1 | Give a value
          a = "C:\\users"       | 1 | backslash twice
          a = 1¶a = 2           | 2 | once
          a = { b = 1 }¶[a.b]   | 2 | once
          """)
  void anyOtherGetsItsLineAndRemedy(String typed, int line, String remedy) {
    assertThatThrownBy(() -> values(typed))
        .isInstanceOf(InputException.class)
        .satisfies(
            fault ->
                assertThat(requireNonNull(fault.getMessage()).lines().toList().getFirst())
                    .startsWith("a:" + line + ": not valid TOML")
                    .contains(remedy));
  }

  @Property(seed = "12", tries = 3000)
  void tomlIsNeverRespeltAndNoLineMoves(@ForAll long seed) {
    List<String> tokens =
        List.of(
            "\"", "\"", "'", "\"\"\"", "'''", "\\", "#", "\n", "\nb=", "[", "]", "{", "}", "=", ",",
            "0", "1", ".", "d", "e", "_", "-", " ", "“", "”", "’", "\u00a0", "−");
    Random random = new Random(seed);
    String around =
        List.of("%s", "\"%s\"", "'%s'", "\"\"\"%s\"\"\"", "[%s]").get(random.nextInt(5));
    String text =
        "a="
            + around.formatted(
                random
                    .ints(random.nextInt(7), 0, tokens.size())
                    .mapToObj(tokens::get)
                    .collect(Collectors.joining()));
    String respelt = new StandardToml(text).text();
    assertThat(respelt.split("\n", -1)).hasSameSizeAs(text.split("\n", -1));
    if (!Toml.parse(text).hasErrors()) {
      assertThat(respelt).isEqualTo(text);
    }
    try {
      assertThat(values(text)).startsWith("{ a = ");
    } catch (InputException e) {
      assertThat(e.getMessage()).matches("(?s)a:\\d+: .*\\.");
    }
  }

  @Test
  void aFaultInATableOfSeveralLinesNamesItsOwnLine() {
    assertThatThrownBy(() -> read(CASE.replace("1d0", "-1d0")))
        .hasMessageStartingWith("a:11: boundary.x_min.pressure");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.5d2", "250.", ".25D3", "0250", "'2_50'", "\u00a0250\u00a0", "“2.5d2”"})
  void aNumberIsTheSameInAFileInAnOverrideAndInTheStoredText(String number) throws InputException {
    for (Case setup :
        List.of(
            read(CASE.replace("end = 1", "end = " + number)), read(CASE, "time.end=" + number))) {
      assertThat(setup.time().end()).isEqualTo(250);
      assertThat(read(setup.text()).time().end()).isEqualTo(250);
    }
  }

  @Test
  void anOverrideThatLooksLikeANumberMayStillBeText() throws InputException {
    assertThat(
            read(CASE, "title=007", "output.pictures=False", "scheme.flux=van–leer\u00a0").title())
        .isEqualTo("007");
  }

  @Test
  void aConstantNamedEHasOneValueThroughout() throws InputException {
    String text = CASE.replace("end = 1", "end = 'a'") + "[constants]\n";
    assertThat(read(text + "a = 'e'").time().end()).isEqualTo(Math.E);
    assertThat(read(text + "e = 3\ncosh = 2\na = 'e * cosh * cosh(0)'").time().end()).isEqualTo(6);
    assertThatThrownBy(() -> read(text + "a = 'e'\ne = 3"))
        .hasMessageStartingWith("a:18: the constant e is used above its definition");
  }
}
