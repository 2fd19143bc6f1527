package dev.dowser.core.constraint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.plugin.InvalidInputException;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstraintTest {
  private static final Map<String, Object> VALUES =
      Map.of("a", 2.0, "b", 3L, "a-b", 7.0, "größe", 5.0, "max stress", 9.0, "c", "cg", "on", true);

  /** A formula as text, and its value worked out beside it. */
  private record Formula(String text, double value) {}

  @Property(seed = "1", tries = 400)
  void aRandomFormulaHasItsValueAndSlopes(@ForAll long seed) {
    Formula formula = formula(new SplittableRandom(seed), 4);
    Constraint constraint = Constraint.parse(formula.text() + " == 0", List.of()).get(0);
    double[] numbers = constraint.read(VALUES::get);
    double size = 1 + Math.abs(formula.value());

    assertThat(constraint.residual(numbers)).isCloseTo(formula.value(), within(1e-9 * size));
    for (int i = 0; i < numbers.length; i++) {
      double[] up = numbers.clone();
      double[] down = numbers.clone();
      up[i] += 1e-7;
      down[i] -= 1e-7;
      double slope = (constraint.residual(up) - constraint.residual(down)) / 2e-7;
      assertThat(constraint.gradient(numbers)[i])
          .as(formula.text())
          .isCloseTo(slope, within(1e-5 * (size + Math.abs(slope))));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '#',
      value = {
        "1 + 2 * 3 == 7; true",
        "-a^2 == -4; true",
        "2^3^2 == 512; true",
        "a ** -1 = .5; true",
        "12 / a / b == 2; true",
        "10 - a - b == 5; true",
        "a-b == 7 and a - b == -1; true",
        "größe ≥ 5 && `max stress` ≤ 9; true",
        "1 < a < b <= 3; true",
        "1 < b < a; false",
        "a < 2; false",
        "a != 2; false",
        "0.1 + 0.2 <= 0.3; true",
        "1e-20 <= 0; false",
        "cos(pi) == -1; true",
        "c == 'cg' and on == true; true",
        "c != \"cg\" or a > 2; false",
        "(a > 5 and b > 5) or (a < 5 and b < 5); true",
        "sqrt(-a) <= 1; false",
        "sqrt(-a) <= 1 or a > 0; true",
        "1 / (a - 2) <= 1; false"
      })
  void meansWhatItSays(String text, boolean holds) {
    assertThat(
            Constraint.parse(text, VALUES.keySet()).stream()
                .allMatch(each -> each.holds(each.read(VALUES::get))))
        .isEqualTo(holds);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '#',
      value = {
        "##; at the end",
        "a + b; a comparison such as <=",
        "a <= 0,5; character 7, ','",
        "2a <= 1; character 2, 'a'",
        "(a <= 1; ')'",
        "a <= 1e999; below 1e308",
        "sqr(a) <= 1; did you mean 'sqrt'",
        "(a < 1) + 1 < 2; cannot be used as a number",
        "a < 1 or b < 1 and a > 0; add parentheses",
        "a < 1 and b < 1 or a > 0; add parentheses",
        "c == 'cg; closing '"
      })
  void aMistakeIsPointedOut(String text, String message) {
    assertThatThrownBy(() -> Constraint.parse(text, List.of()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void lengthAndDepthAreLimitedWellAboveRealUse() {
    assertThat(Constraint.parse("a+".repeat(20_000) + "a<1", List.of())).hasSize(1);
    assertThat(Constraint.parse("(".repeat(49) + "a" + ")".repeat(49) + "<1", List.of()))
        .hasSize(1);
    assertThatThrownBy(() -> Constraint.parse("a+".repeat(30_000), List.of()))
        .hasMessageContaining("longer than 50000");
    for (String opening : List.of("(", "-", "a^", "abs(")) {
      assertThatThrownBy(() -> Constraint.parse(opening.repeat(9000), List.of()))
          .hasMessageContaining("more than 50 deep");
    }
  }

  private static Formula formula(SplittableRandom random, int depth) {
    if (depth == 0) {
      double number = random.nextDouble(0.1, 3);
      return List.of(new Formula("a", 2), new Formula("b", 3), new Formula("" + number, number))
          .get(random.nextInt(3));
    }
    Formula left = formula(random, depth - 1);
    Formula right = formula(random, random.nextInt(depth));
    double x = left.value();
    double y = right.value();
    Formula shape =
        List.of(
                new Formula("(L + R)", x + y),
                new Formula("(-L - R)", -x - y),
                new Formula("(L * R)", x * y),
                new Formula("(L / (2 + cos(R)))", x / (2 + Math.cos(y))),
                new Formula("((1 + L^2)^sin(R))", Math.pow(1 + x * x, Math.sin(y))),
                new Formula("max(L, R + 0.01, 0.123)", Math.max(x, Math.max(y + 0.01, 0.123))),
                new Formula("min(L, R + 0.01)", Math.min(x, y + 0.01)),
                new Formula("log(sqrt(1 + abs(L + 0.01)))", Math.log(1 + Math.abs(x + 0.01)) / 2),
                new Formula("log10(exp(tan(sin(L))))", Math.tan(Math.sin(x)) / Math.log(10)))
            .get(random.nextInt(9));
    return new Formula(
        shape.text().replace("L", left.text()).replace("R", right.text()), shape.value());
  }
}
