package dev.dowser.problems.posterior;

import static dev.dowser.problems.posterior.DaycareCentre.CHILDREN;
import static dev.dowser.problems.posterior.DaycareCentre.STRAINS;
import static dev.dowser.problems.posterior.DaycareCentre.SURVEYED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DaycareCentreTest {
  @ParameterizedTest
  @CsvSource({"3.6, 0.6, 0.1", "1.5, 0.05, 0.6"})
  void thinningAgreesWithTheDirectMethod(double beta, double lambda, double theta) {
    SplittableRandom random = new SplittableRandom(1);
    SummaryStatistics[] gaps = new SummaryStatistics[4];
    Arrays.setAll(gaps, k -> new SummaryStatistics());
    for (int run = 0; run < 100; run++) {
      double[] fast = new DaycareCentre(beta, lambda, theta, random).survey();
      double[] direct = survey(direct(beta, lambda, theta, random));
      for (int k = 0; k < gaps.length; k++) {
        gaps[k].addValue(fast[k] - direct[k]);
      }
    }
    for (SummaryStatistics gap : gaps) {
      assertThat(gap.getMean()).isCloseTo(0, within(3.5 * gap.getStandardDeviation() / 10));
    }
  }

  @Test
  void withoutAnOutsideSourceNobodyIsInfected() {
    assertThat(new DaycareCentre(11, 0, 1, new SplittableRandom(1)).survey()).containsOnly(0);
  }

  // Every child's rate for every strain, worked out anew before each event.
  private static int[][] direct(double beta, double lambda, double theta, SplittableRandom random) {
    int[][] carries = new int[CHILDREN][STRAINS];
    int[] loads = new int[CHILDREN];
    double[] cumulativeRates = new double[CHILDREN * STRAINS];
    for (double time = 0; ; ) {
      double[] exposure = new double[STRAINS];
      for (int j = 0; j < CHILDREN; j++) {
        for (int s = 0; s < STRAINS; s++) {
          exposure[s] += carries[j][s] == 1 ? 1.0 / loads[j] / 52 : 0;
        }
      }
      double total = 0;
      for (int i = 0; i < CHILDREN; i++) {
        for (int s = 0; s < STRAINS; s++) {
          double infection = (beta * exposure[s] + lambda * 0.1) * (loads[i] > 0 ? theta : 1);
          total += carries[i][s] == 1 ? 1 : infection;
          cumulativeRates[i * STRAINS + s] = total;
        }
      }
      time += random.nextExponential() / total;
      if (time > 10) {
        return carries;
      }
      int event = -Arrays.binarySearch(cumulativeRates, random.nextDouble() * total) - 1;
      loads[event / STRAINS] += 1 - 2 * carries[event / STRAINS][event % STRAINS];
      carries[event / STRAINS][event % STRAINS] ^= 1;
    }
  }

  private static double[] survey(int[][] carries) {
    int[] loads =
        Arrays.stream(carries, 0, SURVEYED).mapToInt(c -> Arrays.stream(c).sum()).toArray();
    double[] shares = new double[STRAINS];
    double total = Math.max(1, Arrays.stream(loads).sum());
    Arrays.setAll(
        shares, s -> Arrays.stream(carries, 0, SURVEYED).mapToInt(c -> c[s]).sum() / total);
    return new double[] {
      -Arrays.stream(shares).filter(p -> p > 0).map(p -> p * Math.log(p)).sum(),
      (double) Arrays.stream(shares).filter(p -> p > 0).count(),
      (double) Arrays.stream(loads).filter(load -> load > 0).count() / SURVEYED,
      (double) Arrays.stream(loads).filter(load -> load > 1).count() / SURVEYED
    };
  }
}
