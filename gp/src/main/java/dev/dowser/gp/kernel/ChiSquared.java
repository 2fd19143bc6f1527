package dev.dowser.gp.kernel;

import java.util.random.RandomGenerator;

/** The sum of a few squared standard normal numbers. */
final class ChiSquared {
  private ChiSquared() {}

  static double draw(int degrees, RandomGenerator random) {
    double sum = 0;
    for (int i = 0; i < degrees; i++) {
      double normal = random.nextGaussian();
      sum += normal * normal;
    }
    return sum;
  }
}
