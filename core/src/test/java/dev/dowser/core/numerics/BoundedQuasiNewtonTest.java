package dev.dowser.core.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoundedQuasiNewtonTest {
  private static double rosenbrock(double[] x, double[] gradient) {
    Arrays.fill(gradient, 0);
    double sum = 0;
    for (int i = 0; i + 1 < x.length; i++) {
      double across = x[i + 1] - x[i] * x[i];
      sum += 100 * across * across + (x[i] - 1) * (x[i] - 1);
      gradient[i] += -400 * across * x[i] + 2 * (x[i] - 1);
      gradient[i + 1] += 200 * across;
    }
    return sum;
  }

  private static double[] filled(int n, double value) {
    double[] x = new double[n];
    Arrays.fill(x, value);
    return x;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 10, 50})
  void solvesRosenbrockWithoutBounds(int n) {
    BoundedQuasiNewton search =
        BoundedQuasiNewton.within(
            filled(n, Double.NEGATIVE_INFINITY), filled(n, Double.POSITIVE_INFINITY));
    assertThat(search.minimize(BoundedQuasiNewtonTest::rosenbrock, filled(n, -1.2)).point())
        .containsExactly(filled(n, 1), within(1e-4));
  }

  @Test
  void stopsOnTheBoundThatHoldsItBackAndNeverLooksPastIt() {
    double[] end =
        BoundedQuasiNewton.within(new double[] {-2, -2}, new double[] {0.5, 2})
            .minimize(
                (x, gradient) -> {
                  assertThat(x[0]).isBetween(-2.0, 0.5);
                  return rosenbrock(x, gradient);
                },
                new double[] {-5, 1})
            .point();
    assertThat(end[0]).isEqualTo(0.5);
    assertThat(end[1]).isCloseTo(0.25, within(1e-6));
  }

  @Test
  void solvesBeale() {
    double[] targets = {1.5, 2.25, 2.625};
    SmoothFunction beale =
        (x, gradient) -> {
          Arrays.fill(gradient, 0);
          double sum = 0;
          for (int k = 1; k <= 3; k++) {
            double miss = targets[k - 1] - x[0] + x[0] * Math.pow(x[1], k);
            sum += miss * miss;
            gradient[0] += 2 * miss * (Math.pow(x[1], k) - 1);
            gradient[1] += 2 * miss * x[0] * k * Math.pow(x[1], k - 1);
          }
          return sum;
        };
    BoundedQuasiNewton search = BoundedQuasiNewton.within(filled(2, -4.5), filled(2, 4.5));
    assertThat(search.minimize(beale, filled(2, 1)).point())
        .containsExactly(new double[] {3, 0.5}, within(1e-5));
  }

  @Test
  void clipsAnIllScaledBowlToTheCube() {
    double[] centre = {-0.5, 0.2, 1.5, 0.7, 0.4};
    SmoothFunction bowl =
        (x, gradient) -> {
          double sum = 0;
          for (int i = 0; i < x.length; i++) {
            gradient[i] = Math.pow(10, i) * (x[i] - centre[i]);
            sum += gradient[i] * (x[i] - centre[i]) / 2;
          }
          return sum;
        };
    assertThat(BoundedQuasiNewton.inUnitCube(5).minimize(bowl, filled(5, 0.9)).point())
        .containsExactly(new double[] {0, 0.2, 1, 0.7, 0.4}, within(1e-5));
  }

  @Test
  void backsOffWhereTheFunctionIsUndefined() {
    SmoothFunction barrier =
        (x, gradient) -> {
          gradient[0] = 100 - 1 / x[0];
          return 100 * x[0] - Math.log(x[0]);
        };
    BoundedQuasiNewton search = BoundedQuasiNewton.within(filled(1, -9), filled(1, 9));
    assertThat(search.minimize(barrier, filled(1, 0.5)).point()[0]).isCloseTo(0.01, within(1e-6));
    assertThat(search.minimize(barrier, filled(1, -1)).value()).isInfinite();
  }

  @Test
  void keepsToItsEvaluations() {
    AtomicInteger calls = new AtomicInteger();
    BoundedQuasiNewton.within(filled(9, -5), filled(9, 5))
        .evaluations(7)
        .minimize(
            (x, gradient) -> {
              calls.incrementAndGet();
              return rosenbrock(x, gradient);
            },
            filled(9, -3));
    assertThat(calls).hasValue(7);
  }
}
