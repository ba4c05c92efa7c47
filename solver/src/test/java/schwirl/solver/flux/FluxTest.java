package schwirl.solver.flux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.simd.Row;

class FluxTest {

  private static List<double[]> states(Random random, int dimension, int count) {
    return Stream.generate(
            () ->
                IntStream.range(0, VariableLayout.of(dimension).count())
                    .mapToDouble(
                        v ->
                            v < VELOCITY
                                ? Math.exp(random.nextDouble(-2, 2))
                                : random.nextDouble(-3, 3))
                    .toArray())
        .limit(count)
        .toList();
  }

  private static Row row(List<double[]> states) {
    Row row = new Row(states.getFirst().length, states.size());
    for (int i = 0; i < states.size(); i++) {
      for (int v = 0; v < row.variables(); v++) {
        row.set(v, i, states.get(i)[v]);
      }
    }
    return row;
  }

  private static List<double[]> fluxes(
      FluxScheme scheme, List<double[]> left, List<double[]> right, int normal) {
    int variables = left.getFirst().length;
    Gas air = new Gas(Textbook.GAMMA, 1, 0, 0.72, null, VariableLayout.of(variables - VELOCITY));
    Row out = new Row(variables + Flux.SPARES, left.size());
    scheme.flux().alongRow(air, row(left), row(right), normal, out, left.size());
    return IntStream.range(0, left.size())
        .mapToObj(i -> IntStream.range(0, variables).mapToDouble(v -> out.get(v, i)).toArray())
        .toList();
  }

  @Property(seed = "1", tries = 300)
  void agreesWithTheTextbookAlongEachAxisOnAwkwardLengths(
      @ForAll FluxScheme scheme,
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll @IntRange(min = 1, max = 19) int count,
      @ForAll long seed) {
    Random random = new Random(seed);
    int normal = VELOCITY + random.nextInt(dimension);
    List<double[]> left = states(random, dimension, count);
    List<double[]> right = states(random, dimension, count);
    List<double[]> computed = fluxes(scheme, left, right, normal);
    for (int i = 0; i < count; i++) {
      assertThat(computed.get(i))
          .containsExactly(Textbook.flux(scheme, left.get(i), right.get(i), normal), within(1e-11));
    }
  }

  @Property(seed = "2", tries = 100)
  void equalStatesGiveTheEulerFlux(@ForAll FluxScheme scheme, @ForAll long seed) {
    List<double[]> state = states(new Random(seed), 3, 1);
    assertThat(fluxes(scheme, state, state, VELOCITY + 1).getFirst())
        .containsExactly(Textbook.euler(state.getFirst(), VELOCITY + 1), within(1e-12));
  }

  @Property(seed = "3", tries = 100)
  void aMirroredFaceHasTheMirroredFlux(@ForAll FluxScheme scheme, @ForAll long seed) {
    List<double[]> pair = states(new Random(seed), 2, 2);
    double[] flux = fluxes(scheme, pair, pair.reversed(), VELOCITY).getFirst();
    pair.forEach(state -> state[VELOCITY] *= -1);
    double[] mirrored = fluxes(scheme, pair.reversed(), pair, VELOCITY).getFirst();
    Arrays.setAll(mirrored, v -> v == VELOCITY ? mirrored[v] : -mirrored[v]);
    assertThat(mirrored).containsExactly(flux, within(1e-12));
  }

  @Property(seed = "4")
  void aFluxThatKeepsShearLetsNothingThroughAContactAtRest(@ForAll FluxScheme scheme) {
    List<double[]> pair = List.of(new double[] {1, 2, 0, 1}, new double[] {5, 2, 0, -1});
    double[] flux = fluxes(scheme, pair, pair.reversed(), VELOCITY).getFirst();
    if (scheme.shear() == FluxScheme.Shear.SMEARED) {
      assertThat(Math.abs(flux[VELOCITY + 1])).isGreaterThan(0.1);
    } else {
      assertThat(flux).containsExactly(new double[] {0, 0, 2, 0}, within(0.0));
    }
  }
}
