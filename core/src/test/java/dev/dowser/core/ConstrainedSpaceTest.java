package dev.dowser.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.numerics.BoundedQuasiNewton;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.SmoothFunction;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConstrainedSpaceTest {
  private static final String SUM = "x0+x1+x2+x3+x4+x5+x6+x7+x8+x9";

  // Each coordinate of a uniform point of these simplices is Beta(1, b).
  @ParameterizedTest
  @CsvSource({"<= 1, 10", "== 1, 9"})
  void aTinySimplexIsSampledEvenly(String relation, double b) {
    Points points = cube(10).constraint(SUM + relation).build().domain().spread(6000, 1);

    for (int axis : new int[] {0, 9}) {
      assertThat(mean(points, axis, x -> x)).isCloseTo(1 / (b + 1), within(0.015));
      assertThat(mean(points, axis, x -> x < 0.05 ? 1 : 0))
          .isCloseTo(1 - Math.pow(0.95, b), within(0.06));
    }
  }

  @Test
  void theCutPriorOfATriangleHasItsCentroid() {
    Space space =
        Space.builder().real("a", -2, 2).real("b", -1, 1).constraint("abs(a) <= 1 + b").build();

    assertThat(mean(space.domain().samplePrior(4096, 1), 1, u -> 2 * u - 1))
        .isCloseTo(1.0 / 3, within(0.005));
  }

  @Test
  void aPriorIsFollowedIntoItsTail() {
    Space space = Space.builder().real("a", -8, 8, Prior.normal(0, 1)).constraint("a >= 3").build();

    // φ(3) / Φ(-3)
    assertThat(mean(space.domain().samplePrior(4096, 1), 0, u -> 16 * u - 8))
        .isCloseTo(3.2831, within(0.03));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(a - 0.3)^2 + (b - 700)^2 / 1e6 <= 1e-10",
        "a^2 + (b / 1000)^2 == 0.5",
        "a + b / 1000 <= 1 and a + b / 1000 >= 1",
        "0.999 * b <= 1000 * a + 1e-3 <= b",
        "rate * b == 0.01 and n > 2",
        "n + 10 * s == 7",
        "a + s == 0.55",
        "solver != 'cg' or n <= 2",
        "solver == \"gmres\" and (a < 0.001 or a > 0.999)",
        "size * n = 64",
        "sqrt(a - 0.5) <= 0.1 and log(b) < 1",
        "a + fixed <= 2.01",
        "wall-thickness <= 1e-3"
      })
  void everyPointOfferedObeysTheConstraint(String constraint) {
    Space space = mixed().constraint(constraint).build();
    Domain domain = space.domain();
    Points offered = domain.spread(64, 2).plus(domain.samplePrior(16, 3));
    offered = offered.plus(domain.neighbours(offered.row(0)));
    List<double[]> projected =
        mixed().build().domain().spread(32, 4).rows().stream()
            .flatMap(x -> domain.nearest(x).stream())
            .toList();

    assertThat(projected).isNotEmpty();
    assertThat(offered.plus(Points.of(domain.dimension(), projected)).rows())
        .map(space::decode)
        .allMatch(space::contains);
    assertThat(domain.areValid(offered)).containsOnly(true);
    assertThat(offered.rows().stream().map(space::decode).distinct().count()).isGreaterThan(70);
  }

  @Test
  void aProjectedPointObeysAnInequalityWithoutForgiveness() {
    Domain domain = cube(10).constraint(SUM + " <= 1").build().domain();

    assertThat(cube(10).build().domain().spread(200, 1).rows())
        .map(x -> Arrays.stream(domain.nearest(x).orElseThrow()).reduce(0, Double::sum))
        .allMatch(sum -> sum <= 1 && sum > 1 - 1e-9);
  }

  @Test
  void roundingDoesNotShutOutAStep() {
    Space space =
        Space.builder()
            .add(Parameter.real("a", 0.1, 0.2).step(0.1))
            .add(Parameter.real("b", 0.1, 0.2).step(0.1))
            .constraint("a + b <= 0.3")
            .build();

    assertThat(space.domain().enumerate(4).orElseThrow().size()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"x0^2 + x1^2 <= 0.25, 0.3, 0.4", "x0 + x1 == 1, 0.4, 0.6", "x0 <= 0.9, 0.6, 0.8"})
  void aDescentEndsAtTheConstrainedMinimum(String constraint, double x0, double x1) {
    Domain domain = cube(2).constraint(constraint).build().domain();
    SmoothFunction bowl =
        (x, gradient) -> {
          gradient[0] = 2 * (x[0] - 0.6);
          gradient[1] = 2 * (x[1] - 0.8);
          return (gradient[0] * gradient[0] + gradient[1] * gradient[1]) / 4;
        };

    assertThat(domain.descend(bowl, domain.spread(1, 0).row(0), BoundedQuasiNewton.inUnitCube(2)))
        .containsExactly(new double[] {x0, x1}, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      value = {
        "a + s >= 3 | \"a + s >= 3\": no point",
        "2 * n == 7 | no point",
        "1 > 2 | no point",
        "a < 0.4 and a > 0.6 | at once",
        "aa <= 1 | did you mean 'a'",
        "solver <= 1 | solver == 'cg'",
        "solver == 'gmers' | did you mean 'gmres'",
        "n == 'cg' | compare it with a number"
      })
  void aConstraintThatCannotServeIsRefused(String constraint, String message) {
    assertThatThrownBy(() -> mixed().constraint(constraint).build())
        .hasMessageStartingWith("constraints: ")
        .hasMessageContaining(message);
  }

  private static Space.Builder mixed() {
    return Space.builder()
        .real("a", 0, 1)
        .real("b", 0, 1000, Prior.normal(500, 300))
        .log("rate", 1e-5, 0.1)
        .integer("n", 1, 8)
        .add(Parameter.real("s", 0, 1).step(0.1))
        .choice("solver", "cg", "gmres")
        .add(Parameter.choice("size", List.of(16, 32, 48)))
        .real("fixed", 2, 2)
        .real("wall-thickness", -1e5, 1e5);
  }

  private static Space.Builder cube(int dimension) {
    Space.Builder builder = Space.builder();
    IntStream.range(0, dimension).forEach(i -> builder.real("x" + i, 0, 1));
    return builder;
  }

  private static double mean(Points points, int axis, DoubleUnaryOperator of) {
    return Arrays.stream(points.column(axis)).map(of).average().orElseThrow();
  }
}
