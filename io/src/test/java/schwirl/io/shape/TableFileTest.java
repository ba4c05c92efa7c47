package schwirl.io.shape;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.io.InputException;
import schwirl.io.expression.PiecewiseLinear;
import schwirl.io.expression.TableColumn;

/** In these tests' texts a tilde stands for a line's end. */
class TableFileTest {
  @TempDir Path folder;

  private TableFile read(String text, Charset charset) throws IOException, InputException {
    Files.write(folder.resolve("in.csv"), text.replace('~', '\n').getBytes(charset));
    return new CaseFiles(folder).table("in.csv", false);
  }

  private static void assertProfile(TableFile table, String column) {
    assertThat(table.columns().get(column))
        .isEqualTo(
            new TableColumn.Numbers(
                new PiecewiseLinear(new double[] {0, 0.5, 2}, new double[] {1, -2.25, 3})));
    assertThat(table.remarks()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y,u~0,1~0.5,-2.25~2,3",
        "y, u,~0, 1,~.5, \u22122.25, # least~~2., 3D0,",
        "sep=;~Inlet, 12 May 2024;~;~y [m];u [m/s]~0;1~0,5;-2,25~2;3~;",
        "\"y\",\"u\"~0,1~\"0,5\",\"-2,25\"~2,3",
        "y,v,u~0,0,1~\"0,5\",0,\"-2,25\"~2,0,3",
        "Run 3~y (m)\tu (m/s)~2\t3~0,5\t-2,25~0\t1~Exported by hand",
        "Inlet profile~# y u~0 1~  0.5   -2.25~# measured twice~2 3",
        "y (m)  u (m s-1)~0 1~0,5 -2,25~2 3",
        "y;u~m;m/s~0;1~0,5;-2,25~2;3",
        "y,u~[m],[-]~0,1~0.5,-2.25~2,3",
        ",y,u~0,0,1~1,0.5,-2.25~2,2,3",
        ";;Title~;y / mm;empty;note;u / (m/s)~;0;;wall;1~;0.5;;;-2.25~;2;;far field;3",
        "| y | u |~|---|---|~| 0 | 1 |~| 0.5 | -2.25 |~| 2 | 3 |"
      })
  void oneColumnIsFoundInEveryLayout(String text) throws IOException, InputException {
    assertProfile(read(text, UTF_8), "u");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void theEncodingMakesNoDifference(String charset) throws IOException, InputException {
    assertProfile(
        read("\uFEFFt;Wall ϑ (°C)\r~0;1\r~0,5;-2,25\r~2;3\r~", Charset.forName(charset)), "Wall_ϑ");
  }

  @Test
  void columnsWithNoHeadingGoByTheirNumbers() throws IOException, InputException {
    assertProfile(read("0 7 1~0.5 7 -2.25~2 7 3", UTF_8), "3");
  }

  @Test
  void commasThatMayGroupThousandsAreRemarkedOn() throws IOException, InputException {
    assertThat(read("t\tp~0\t101,325~1\t98,000", UTF_8).remarks())
        .singleElement()
        .asString()
        .contains("thousands", "line 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          y,u                        | in.csv: no line starts with a number
          ``                         | in.csv: no line starts with a number
          y,u~0,1                    | in.csv:2: "0,1" is the only row
          y,u~0,1~2,2~1,3~4,4        | in.csv:4: "1,3" is out of order
          y,u~0,1~O.5,2~1,3          | in.csv:3: "O.5,2" is not a row
          y,u,v~,1,2~1,2,3~2,3,4     | in.csv:2: ",1,2" is not a row
          y,u~n/a,1~0,2~1,3          | in.csv:2: "n/a,1" is not a row
          y,u~0,1~1,2~#REF!,3        | in.csv:4: "#REF!,3" is not a row
          y,u~0,1~0,5,2,25~1,3       | in.csv:3: "0,5,2,25" has 4 cells, and the table has 2 columns
          y;u~0;1.200~0,5;2          | in.csv:3: "0,5;2" has a comma in a number, and line 2 has a point
          y u v~0 1 1~1 2~2 3 3      | in.csv:3: "1 2" has 2 cells, and the table has 3 columns
          y,u~0,1~1,2~y,u~2,3        | in.csv:4: "y,u" is not a row
          """)
  void aFaultNamesTheFileAndTheLine(String text, String message) {
    assertThatThrownBy(() -> read(text, UTF_8))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          y,u,v~0,1,1~1,,2~2,3,3     | in.csv:3: "1,,2" has no value in column 2
          y,u~0,1~1,(2.5)~2,3        | in.csv:3: "1,(2.5)" has "(2.5)" in column 2
          y,u~0,1~1,NaN~2,3          | in.csv:3: "1,NaN" has "NaN" in column 2
          y,u~0,1~1,2~2              | in.csv:4: "2" has no value in column 2
          y,u,u~0,1,1~1,2,2          | in.csv:1: two columns are headed u
          y,u~0,1~1,2~1,3~1,4~2,5    | in.csv:5: "1,4" is the third row
          """)
  void aColumnWithAFaultSaysWhereItIs(String text, String message)
      throws IOException, InputException {
    assertThat(((TableColumn.Unusable) read(text, UTF_8).columns().get("u")).reason())
        .contains(message);
  }
}
