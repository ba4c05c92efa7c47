package schwirl.solver.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import schwirl.solver.grid.CellArray;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Spacing;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.VariableLayout;

class AccumulatorTest {
  private static final WallLoads NO_WALLS =
      new WallLoads() {
        @Override
        public List<Place> places() {
          return List.of();
        }

        @Override
        public void read(double time, double[] into, int first, int stride) {}
      };

  private final Gas gas = new Gas(1.4, 2, 0, 0.72, null, VariableLayout.of(1));
  private final Grid grid =
      new Grid(List.of(new Spacing(new double[] {0, 1}, new double[] {1, 1, 1})));
  private final int cell = grid.index(0, 0, 0);

  private double[] state(double density, double pressure, double velocity) {
    CellArray state = new CellArray(grid, 3);
    gas.toConserved(new double[] {density, pressure, velocity}, state, cell);
    return state.raw();
  }

  private static void step(Accumulator statistics, DoubleFunction<double[]> flow, double[] times) {
    for (int n = 1; n < times.length; n++) {
      statistics.beforeStep(flow.apply(times[n - 1]), times[n - 1], times[n]);
    }
  }

  private static double[] even(double from, double to, int steps) {
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(n -> from + (to - from) * n / steps)
        .toArray();
  }

  private Moments gather(double start, int stride, DoubleFunction<double[]> flow, double[] times) {
    Accumulator statistics = new Accumulator(grid, gas, NO_WALLS, start, SampleRate.every(stride));
    step(statistics, flow, times);
    double end = times[times.length - 1];
    return statistics.cellsUpTo(flow.apply(end), end);
  }

  @Property(tries = 50, seed = "15")
  void theMeanOfARampIsExactUnderAnyStepsAndStart(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 400) int steps,
      @ForAll @IntRange(min = 1, max = 8) int stride) {
    Random random = new Random(seed);
    double[] times =
        DoubleStream.concat(DoubleStream.of(0, 1), random.doubles(steps - 1)).sorted().toArray();
    double start = 0.9 * random.nextDouble();
    Moments moments = gather(start, stride, t -> state(1, 1 + t, 3 - 2 * t), times);
    double middle = (start + 1) / 2;
    assertThat(moments.mean(PRESSURE, cell)).isCloseTo(1 + middle, within(1e-13));
    assertThat(moments.mean(VELOCITY, cell)).isCloseTo(3 - 2 * middle, within(1e-13));
    assertThat(moments.mean(CellVariables.temperature(1), cell))
        .isCloseTo((1 + middle) / 2, within(1e-13));
  }

  @Test
  void aCovarianceConvergesAtSecondOrder() {
    // The density and the velocity are t and t squared, over [1, 2].
    double exact = 15.0 / 4 - 1.5 * 7 / 3;
    IntToDoubleFunction error =
        steps -> gather(1, 1, t -> state(t, 1, t * t), even(1, 2, steps)).products(0, cell) - exact;
    assertThat(error.applyAsDouble(20) / error.applyAsDouble(40)).isCloseTo(4, within(0.05));
  }

  @Test
  void aFaintSoundKeepsItsDigitsBesideTheMeanPressure() {
    double amplitude = 1e-3;
    Moments moments =
        gather(
            0,
            1,
            t -> state(1, 1e5 + amplitude * Math.sin(2 * Math.PI * t), 0),
            even(0, 100, 5000));
    assertThat(Math.sqrt(moments.squares(PRESSURE, cell) / 100))
        .isCloseTo(amplitude / Math.sqrt(2), withinPercentage(1e-4));
    assertThat(moments.squares(DENSITY, cell)).isZero();
  }

  @Test
  void stepsThatAreTakenBackLeaveNoTrace() {
    DoubleFunction<double[]> flow = t -> state(2 + Math.sin(t), 1, t * t);
    DoubleFunction<double[]> wrong = _ -> state(9, 9, 9);
    Accumulator straight = new Accumulator(grid, gas, NO_WALLS, 0.05, SampleRate.every(3));
    Accumulator redone = new Accumulator(grid, gas, NO_WALLS, 0.05, SampleRate.every(3));
    Accumulator.Mark window = redone.newMark();
    Accumulator.Mark span = redone.newMark();
    for (int n = 0; n < 10; n++) {
      window.set();
      step(redone, wrong, even(n, n + 0.5, 7));
      span.set();
      step(redone, wrong, even(n + 0.5, n + 1, 7));
      window.goBack();
      step(redone, flow, even(n, n + 0.5, 8));
      span.set();
      step(redone, wrong, even(n + 0.5, n + 1, 5));
      span.goBack();
      step(redone, flow, even(n + 0.5, n + 1, 8));
      step(straight, flow, even(n, n + 1, 16));
    }
    assertThat(redone.cellsUpTo(flow.apply(10), 10).get(cell))
        .containsExactly(straight.cellsUpTo(flow.apply(10), 10).get(cell));
  }
}
