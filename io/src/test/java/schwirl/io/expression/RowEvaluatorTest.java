package schwirl.io.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Spacing;
import schwirl.solver.physics.RowFunction;
import schwirl.solver.physics.SpaceTimeFunction;

class RowEvaluatorTest {
  private static final Map<String, TableColumn> TABLES =
      Map.of(
          "ramp",
          new TableColumn.Numbers(
              new PiecewiseLinear(new double[] {0, 0.5, 0.5, 1}, new double[] {1, 2, -1, 0})));

  private static final List<String> FORMS =
      List.of(
          "(# + #)",
          "(# - #)",
          "(# * #)",
          "(# * #)",
          "(# / #)",
          "(-#)",
          "sin(#)",
          "exp(#)",
          "sqrt(#)",
          "(#^2)",
          "max(#, #)",
          "if(# < #, #, #)",
          "if(sin(90 * x + #) > 0.5, #, #)",
          "ramp(#)",
          "random(x * 0 + #)");

  /** Earlier terms come again, so that they are shared between branches. */
  private static String term(Random random, int depth, List<String> earlier) {
    if (depth == 0 || random.nextInt(5) == 0) {
      return earlier.get(random.nextInt(random.nextBoolean() ? 5 : earlier.size()));
    }
    String text =
        Pattern.compile("#")
            .matcher(FORMS.get(random.nextInt(FORMS.size())))
            .replaceAll(_ -> term(random, depth - 1, earlier));
    if (text.length() < 60) {
      earlier.add(text);
    }
    return text;
  }

  private static Spacing spacing(int cells) {
    double[] widths = new double[cells + 4];
    Arrays.fill(widths, 1.0 / cells);
    return new Spacing(
        IntStream.rangeClosed(0, cells).mapToDouble(n -> (double) n / cells).toArray(), widths);
  }

  @Property(tries = 150, seed = "15")
  void anyPartOfAnyRowHasTheBitsOfItsPointsInAnyOrder(@ForAll long seed)
      throws ExpressionException {
    Random random = new Random(seed);
    String text = term(random, 4, new ArrayList<>(List.of("x", "y", "z", "t", "0.3")));
    SpaceTimeFunction field = new Expression(text, Map.of(), TABLES).field();
    int cells = random.nextBoolean() ? 7 : 530;
    Grid grid = new Grid(List.of(spacing(cells), spacing(2), spacing(2)));
    RowFunction rows = field.onRows(grid);
    for (int call = 0; call < 25; call++) {
      int j = random.nextInt(2);
      int k = random.nextInt(2);
      double time = 0.4 * random.nextInt(3);
      int from = random.nextInt(cells);
      int to = random.nextInt(from, cells + 1);
      double[] found = new double[cells];
      double[] expected = new double[cells];
      rows.evaluate(j, k, time, from, to, found);
      RowFunction.pointwise(field, grid).evaluate(j, k, time, from, to, expected);
      assertThat(Arrays.mismatch(found, expected)).as(text).isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "exp(-x^2 - y^2) * sin(t), 1",
    "exp(x * y) * t + exp(x * y) * t^2, 1",
    "sin(x) * cos(y + t), 0",
    "sin(x + y - t), 0"
  })
  void onlyCostlyTermsOfThePlaceAreKeptForEveryCell(String text, int kept)
      throws ExpressionException {
    assertThat(new Expression(text, Map.of()).field().keptPerCell()).isEqualTo(kept);
  }
}
