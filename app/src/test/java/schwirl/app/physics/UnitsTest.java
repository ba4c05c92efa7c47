package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A change of units by powers of two rounds nothing, so it must change no bit of a result. */
class UnitsTest {
  private static final String CASE =
      """
      [constants]
      L = 1
      R = 1
      U = 1
      [gas]
      viscosity = "0.01 * R * U * L"
      [[block]]
      x = { range = [0, "2 * L"], cells = 16, grading = 2 }
      y = { range = [0, "L"], cells = 8 }
      [initial]
      density = "R * (1 + 0.2 * sin(3 * x / L))"
      velocity = ["0.3 * U", "0.05 * U * sin(2 * x / L)"]
      pressure = "R * U * U"
      [source]
      acceleration = [0, "-0.1 * U * U / L"]
      [[sponge]]
      strength = "U / L * if(x > 1.5 * L, 1, 0)"
      density = "R"
      velocity = ["0.3 * U", 0]
      pressure = "R * U * U"
      [boundary]
      x_min = { type = "farfield", density = "R", velocity = ["0.3 * U", 0], pressure = "R * U * U" }
      x_max = { type = "outflow", pressure = "0.98 * R * U * U" }
      y_min = { type = "wall", temperature = "1.1 * U * U" }
      y_max = "slip"
      [decomposition]
      subdomains = 2
      [time]
      end = "10 * L / U"
      max_steps = 4
      integrator = "bdf2"
      cfl = 3
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "implicit.linear_solver=fgmres",
        "implicit.linear_solver=lu-sgs scheme.flux=godunov",
        "implicit.linear_solver=gauss-seidel scheme.flux=roe",
        "scheme.reconstruction=weno5 scheme.flux=van-leer",
        "scheme.limiter=van-albada scheme.low_mach=true scheme.flux=ausm+up",
        "decomposition.coupling=newton-partition",
        "decomposition.coupling=newton-schwarz",
        "decomposition.coupling=schwarz-newton",
        "decomposition.coupling=waveform decomposition.transmission=robin decomposition.overlap=4",
        "decomposition.coupling=waveform time.integrator=rk2 time.cfl=0.5",
        "time.steady=1e-8",
        "time.steady=1e-8 time.integrator=rk2 time.cfl=0.5"
      })
  void otherUnitsGiveTheSameStepsAndTheSameState(String settings) {
    List<String> overrides = List.of(settings.split(" "));
    Flow plain = Flow.of(CASE, Flow.with(overrides));
    Random random = new Random(settings.hashCode());
    for (int sign : new int[] {1, -1}) {
      double length = Math.scalb(1.0, sign * random.nextInt(100, 150));
      double density = Math.scalb(1.0, (random.nextBoolean() ? 1 : -1) * random.nextInt(100, 150));
      double speed = Math.scalb(1.0, random.nextInt(-40, 40));
      Flow scaled =
          Flow.of(
              CASE,
              Flow.with(
                  overrides,
                  "constants.L=" + length,
                  "constants.R=" + density,
                  "constants.U=" + speed));
      double[] units = {density, density * speed * speed, speed, speed};
      assertThat(scaled.progress().steps()).isEqualTo(plain.progress().steps());
      assertThat(scaled.progress().solves()).isEqualTo(plain.progress().solves());
      for (int c = 0; c < plain.cells().size(); c++) {
        Flow.Cell cell = scaled.cells().get(c);
        assertThat(IntStream.range(0, 4).mapToObj(v -> cell.get(v) / units[v]))
            .isEqualTo(plain.cells().get(c).state());
      }
    }
  }
}
