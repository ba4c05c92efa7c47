package schwirl.io.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.solver.physics.SpaceTimeFunction;

class ExpressionTest {
  private static SpaceTimeFunction parse(String text) throws ExpressionException {
    return new Expression(text, Map.of("mach", 0.5)).field();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      -x^2; -9
      -2^2; -4
      2^-1; 0.5
      2^-x^0; 0.5
      2^3^2; 512
      -x*y + 1; -5
      1/2; 0.5
      010; 10
      1e-3 + .5 + 1.; 1.501
      8/4/2 - 1 - 1; -1
      2*-x; -6
      x - -y; 5
      x > y && !(z == 1) || t < 0; 0
      (x >= 3) + (y != 2) + (z <= 1); 2
      if(x < 1, 2, if(t > 3, 5, 6)); 5
      sin(pi / 6)^2 + cos(0) + tan(0); 1.25
      atan2(1, 0) - 2 * atan(1); 0
      log(exp(2)) * sqrt(abs(-16)) + tanh(0); 8
      min(x, y) + max(x, y) + floor(-0.5); 4
      1.0d-3 * 1D3 + 10_000 + 1.d0; 10002
      2\u00a0×\u202f\u2212x\u200b \u2013 1e\u22121; -6.1
      (x ≥ 3) + (y ≠ 2) + (z ≤ 1) + cos(π); 1
      cosh(0.5) - (e^0.5 + e^-0.5) / 2; 0
      sinh(log(2)); 0.75
      6 * asin(0.5) / pi + 3 * acos(0.5) / pi; 2
      sign(-x) + 10 * sign(0) + 100 * sign(1e-300); 99
      round(2.5) + 10 * round(-0.5) + round(0.49999999999999994); -7
      ceil(-1.5) + 10 * ceil(1.25); 19
      mod(-1, 3) + 10 * mod(7.5, 2); 17
      mod(1, -3) + mod(-6, 3); -2
      hypot(x, t) + pow(y, x) + log10(1000); 16
      1 / (1.4 * mach^2); 2.857142857142857
      """)
  void followsTheNotationOfMathematics(String text, double value) throws ExpressionException {
    assertThat(parse(text).at(3, 2, 1, 4)).isCloseTo(value, within(1e-14));
  }

  /** The values are those of Python's math.erfc. */
  @ParameterizedTest
  @CsvSource({
    "0,1",
    "0.5,0.4795001221869535",
    "1.49,0.03510213515679579",
    "1.5,0.033894853524689274",
    "3,2.2090496998585438e-05",
    "-1,1.842700792949715",
    "10,2.088487583762545e-45"
  })
  void erfcIsRight(double x, double value) throws ExpressionException {
    assertThat(parse("erfc(x)").at(x, 0, 0, 0)).isCloseTo(value, withinPercentage(1e-11));
  }

  /** The values are those of Python's math.erf. */
  @ParameterizedTest
  @CsvSource({
    "1e-20,1.1283791670955125e-20",
    "0.5,0.5204998778130465",
    "-1.49,-0.9648978648432042",
    "1.5,0.9661051464753108",
    "-3.0,-0.9999779095030014",
    "30.0,1.0"
  })
  void erfIsRightEvenNearZero(double x, double value) throws ExpressionException {
    assertThat(parse("erf(x)").at(x, 0, 0, 0)).isCloseTo(value, withinPercentage(1e-12));
  }

  @Test
  void aConstantMayShareItsNameWithAFunctionOrReplaceE() throws ExpressionException {
    assertThat(new Expression("sign * sign(-2) + e", Map.of("sign", 3.0, "e", 0.5)).field())
        .isEqualTo(SpaceTimeFunction.constant(-2.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      1 +; missing at its end
      (1 + 2; brackets do not match
      sin(); out of place
      2 x; operator
      2(x); Write products with *
      x**2; Write powers with ^
      1,5; decimals with a point
      mahc; Did you mean "mach"?
      sqr(2); a^2 for a square, and sqrt(a) for a root
      sqtr(2); Did you mean "sqrt"?
      x²; Write powers with ^
      10 000; Group digits with _
      1__0; out of place
      2e; operator
      max(1); takes 2 arguments
      0 < x < 1; do not chain
      java.lang.System.exit(1); out of place
      """)
  void aBrokenExpressionIsExplained(String text, String explanation) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(ExpressionException.class)
        .hasMessageContaining(explanation);
  }

  @Test
  void onlyWhatNamesTheTimeDependsOnIt() throws ExpressionException {
    assertThat(parse("2 * mach")).isEqualTo(SpaceTimeFunction.constant(1));
    assertThat(parse("sin(x)").usesTime()).isFalse();
    assertThat(parse("x + sin(t)").usesTime()).isTrue();
  }

  @Test
  void depthHasALimitAndNoStackOverflows() throws ExpressionException {
    assertThat(parse("x" + "+x".repeat(Expression.MAX_DEPTH)).at(1, 0, 0, 0))
        .isEqualTo(Expression.MAX_DEPTH + 1);
    assertThat(parse("(".repeat(50_000) + "1" + ")".repeat(50_000)))
        .isEqualTo(SpaceTimeFunction.constant(1));
    assertThatThrownBy(() -> parse("-".repeat(50_000) + "x"))
        .hasMessageContaining("1000 operations deep");
  }

  @Property(seed = "9", tries = 5000)
  void anyTextIsAValueOrAnExplanation(@ForAll long seed) {
    List<String> tokens =
        List.of(
            "x", "1", "(", ")", ",", "-", "^", "*", "!", "<", "if", "max", " ", ".", "e", ";",
            "\"");
    Random random = new Random(seed);
    String text =
        random
            .ints(random.nextInt(9), 0, tokens.size())
            .mapToObj(tokens::get)
            .collect(Collectors.joining());
    try {
      assertThat(parse(text).at(1, 2, 3, 4))
          .isEqualByComparingTo(parse("(" + text + ")").at(1, 2, 3, 4));

    } catch (ExpressionException e) {
      assertThat(e.getMessage()).matches("(?s).*[.?]");
    }
  }
}
