package dev.dowser.gp.bound;

import java.util.Arrays;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well512a;

/**
 * The variational posterior of the function at the inducing point: {@code reached}, less a gap that
 * follows q(a, b).
 */
record InducingValue(double reached, OptimalityGap gap, double a, double b) {
  double mean() {
    return reached - gap.mean(a, b).value();
  }

  double variance() {
    return gap.variance(a, b).value();
  }

  /** Draws in rising order, as standard deviations from the mean. */
  double[] standardDraws(int count, long seed) {
    RandomGenerator random = new Well512a(seed);
    double centre = gap.mean(a, b).value();
    double sd = Math.sqrt(variance());
    double[] draws = new double[count];
    Arrays.setAll(draws, i -> (centre - gap.draw(a, b, random)) / sd);
    Arrays.sort(draws);
    return draws;
  }
}
