package schwirl.solver.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ExactSumTest {
  @Property(seed = "6", tries = 300)
  void isTheTrueSumRoundedOnceHoweverItIsGrouped(
      @ForAll long seed,
      @ForAll @IntRange(min = -1074, max = 1010) int largest,
      @ForAll @IntRange(min = 1, max = 400) int spread) {
    Random random = new Random(seed);
    double[] terms =
        random
            .doubles(40, -1, 1)
            .map(term -> Math.scalb(term, largest - random.nextInt(spread)))
            .toArray();
    double truth =
        Arrays.stream(terms)
            .mapToObj(BigDecimal::new)
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .doubleValue();
    ExactSum oneByOne = new ExactSum();
    Arrays.stream(terms, 0, 16).forEach(oneByOne::add);
    ExactSum inARow = new ExactSum();
    inARow.drain(Arrays.copyOfRange(terms, 16, 40), 24);
    double[] packed = new double[ExactSum.PACKED_LENGTH];
    oneByOne.packInto(packed, 0);
    inARow.packInto(packed, 0);
    assertThat(ExactSum.unpack(packed, 0).value()).isCloseTo(truth, within(0.0));
  }

  @Test
  void aTermThatIsNotFiniteShows() {
    ExactSum sum = new ExactSum();
    sum.drain(new double[] {1, Double.NaN, 0, 0, 0, 0, 0, 0}, 8);
    assertThat(sum.value()).isNaN();
  }
}
