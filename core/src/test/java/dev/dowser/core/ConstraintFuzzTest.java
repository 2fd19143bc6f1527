package dev.dowser.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dowser.core.constraint.Constraint;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Feeds mangled constraints to the parser; {@code -Ddowser.fuzz.seconds=600} keeps it going. */
class ConstraintFuzzTest {
  private static final int INPUTS_AT_LEAST = 3000;
  private static final int PARSED_FOR_EACH_SPACE = 40;
  private static final List<String> SOUND =
      List.of(
          "a + n <= 3",
          "0 < a * n / 2 <= max(a, 1e-3, n)",
          "c != 'x' or (n == 2 and a ^ 2 >= .5)",
          "sqrt(a) - log(`n`) = -0.5");
  private static final List<String> PIECES =
      List.of(
          "a_n_c_y_pi_0_1_2.5_1e308_1e-320_1e_._(_)_,_+_-_*_/_^_**_<_<=_>=_==_!=_=_ and _ or _'x'_\"_`_true_ _\n_≤_\0_\ud83d_٣_abs(_exp(_min(_tan("
              .split("_", -1));

  @Test
  void anyTextIsReadOrRefused() {
    long end = System.nanoTime() + Long.getLong("dowser.fuzz.seconds", 0) * 1_000_000_000;
    SplittableRandom random = new SplittableRandom(1);
    long inputs = 0;
    long parsed = 0;
    for (; inputs < INPUTS_AT_LEAST || System.nanoTime() - end < 0; inputs++) {
      String text = mangled(random);
      try {
        for (Constraint each : Constraint.parse(text, List.of("a", "n", "c"))) {
          double[] numbers = each.read(name -> random.nextDouble(-2, 2));
          assertThat(each.gradient(numbers)).hasSameSizeAs(each.terms());
        }
        if (++parsed % PARSED_FOR_EACH_SPACE == 0 && text.length() < 200) {
          sample(text);
        }
      } catch (InvalidInputException refusal) {
        assertThat(refusal.key()).contains("constraints");
      } catch (RuntimeException | StackOverflowError crash) {
        throw new AssertionError(text, crash);
      }
    }
    assertThat(parsed).isGreaterThan(inputs / 50);
    if (inputs > INPUTS_AT_LEAST) {
      System.out.println(inputs + " inputs, of which " + parsed + " were read");
    }
  }

  private static void sample(String text) {
    Space space =
        Space.builder()
            .real("a", 0, 1)
            .integer("n", 1, 4)
            .choice("c", "x", "z")
            .constraint(text)
            .build();
    assertThat(space.domain().spread(4, 0).rows())
        .as(text)
        .map(space::decode)
        .allMatch(space::contains);
  }

  private static String mangled(SplittableRandom random) {
    StringBuilder text = new StringBuilder(SOUND.get(random.nextInt(SOUND.size())));
    for (int edits = 1 + random.nextInt(1 + random.nextInt(8)); edits > 0; edits--) {
      int from = random.nextInt(text.length() + 1);
      int to = Math.min(text.length(), from + random.nextInt(4));
      String piece =
          random.nextInt(4) == 0
              ? text.substring(from, to)
              : PIECES.get(random.nextInt(PIECES.size()));
      text.replace(
          from,
          to,
          piece.repeat(random.nextInt(100) == 0 ? random.nextInt(9999) : random.nextInt(3)));
    }
    return text.toString();
  }
}
