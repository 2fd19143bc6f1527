package dev.dowser.problems.calibration;

import java.util.SplittableRandom;

/** Poisson counts of a logistic growth from 5, with the capacity x1 and the rate x2. */
public final class Counts2 extends CurveFit {
  public Counts2() {
    super(
        "counts2",
        "Observed data: counts from a noisy simulator; 2 parameters",
        box(50, 300, 0.3, 1.5),
        evenly(8, 1, 8),
        Double.NaN,
        160,
        0.8);
  }

  @Override
  public boolean isNoisy() {
    return true;
  }

  @Override
  double curve(double[] x, double t) {
    return x[0] / (1 + (x[0] / 5 - 1) * Math.exp(-x[1] * t));
  }

  // The number of arrivals at the rate 1 before the time is up.
  @Override
  double measure(double mean, SplittableRandom random) {
    int count = 0;
    for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
      count++;
    }
    return count;
  }

  @Override
  double logLikelihood(double measured, double mean) {
    return measured * Math.log(mean) - mean;
  }
}
