package schwirl.solver.reconstruction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Spacing;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.simd.Row;

class Weno5Test {
  private static final int CELLS = 11;

  /** The low and high faces of a density, at a uniform pressure and velocity. */
  private static List<Row> faces(Spacing spacing, IntToDoubleFunction density) {
    Row cells = new Row(VariableLayout.of(1).temperature() + 1, CELLS);
    for (int i = -2; i < CELLS + 2; i++) {
      cells.set(DENSITY, i, density.applyAsDouble(i));
      cells.set(PRESSURE, i, 1);
      cells.set(VariableLayout.of(1).temperature(), i, 1 / cells.get(DENSITY, i));
    }
    List<Row> faces = List.of(new Row(3, CELLS), new Row(3, CELLS));
    Stencil stencil = new Stencil(0, spacing);
    stencil.centreOn(cells.shifted(-1), cells, cells.shifted(1), 0);
    stencil.widen(cells.shifted(-2), cells.shifted(2));
    stencil.writeTo(faces.getFirst(), faces.getLast());
    new Weno5(new Grid(List.of(spacing)), 0, new Gas(1.4, 1, 0, 0.72, null, VariableLayout.of(1)))
        .alongRow(stencil, CELLS);
    return faces;
  }

  private static Spacing spacing(double[] widths) {
    return new Spacing(
        IntStream.rangeClosed(0, CELLS)
            .mapToDouble(face -> Arrays.stream(widths, 3, 3 + face).sum())
            .toArray(),
        widths);
  }

  /**
   * The value between c and d, by Jiang and Shu's parabolas and indicators, and Borges's weights.
   */
  private static double textbook(double a, double b, double c, double d, double e) {
    double[] values = {
      (2 * a - 7 * b + 11 * c) / 6, (-b + 5 * c + 2 * d) / 6, (2 * c + 5 * d - e) / 6
    };
    DoubleBinaryOperator indicator =
        (second, first) -> 13.0 / 12 * second * second + first * first / 4;
    double[] rough = {
      indicator.applyAsDouble(a - 2 * b + c, a - 4 * b + 3 * c),
      indicator.applyAsDouble(b - 2 * c + d, b - d),
      indicator.applyAsDouble(c - 2 * d + e, 3 * c - 4 * d + e)
    };
    double[] weights = {0.1, 0.6, 0.3};
    Arrays.setAll(weights, n -> weights[n] * (1 + Math.pow((rough[0] - rough[2]) / rough[n], 2)));
    return IntStream.range(0, 3).mapToDouble(n -> weights[n] * values[n]).sum()
        / Arrays.stream(weights).sum();
  }

  @Property(seed = "6", tries = 100)
  void agreesWithTheTextbookOnEqualCells(@ForAll long seed) {
    double[] u = new Random(seed).doubles(CELLS + 4, 4, 6).toArray();
    List<Row> faces =
        faces(spacing(DoubleStream.generate(() -> 0.3).limit(CELLS + 6).toArray()), i -> u[i + 2]);
    for (int i = 0; i < CELLS; i++) {
      assertThat(faces.getLast().get(DENSITY, i))
          .isCloseTo(textbook(u[i], u[i + 1], u[i + 2], u[i + 3], u[i + 4]), within(1e-9));
      assertThat(faces.getFirst().get(DENSITY, i))
          .isCloseTo(textbook(u[i + 4], u[i + 3], u[i + 2], u[i + 1], u[i]), within(1e-9));
    }
  }

  @Property(seed = "7", tries = 20)
  void isFifthOrderOnCellsOfAnyWidths(@ForAll long seed) {
    DoubleUnaryOperator error =
        size -> {
          Spacing cells = spacing(new Random(seed).doubles(CELLS + 6, size, 3 * size).toArray());
          List<Row> faces =
              faces(
                  cells,
                  i -> Math.exp(cells.face(i)) * Math.expm1(cells.width(i)) / cells.width(i));
          return IntStream.range(0, CELLS)
              .mapToDouble(
                  i ->
                      Math.abs(faces.getFirst().get(DENSITY, i) - Math.exp(cells.face(i)))
                          + Math.abs(faces.getLast().get(DENSITY, i) - Math.exp(cells.face(i + 1))))
              .sum();
        };
    assertThat(error.applyAsDouble(0.01) / error.applyAsDouble(0.005))
        .isGreaterThan(Math.pow(2, 4.8));
  }
}
