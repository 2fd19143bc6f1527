package dev.dowser.core.numerics;

/** A function of several variables that knows its gradient. */
@FunctionalInterface
public interface SmoothFunction {
  /** Returns the value at {@code x}, and overwrites every element of {@code gradient}. */
  double value(double[] x, double[] gradient);

  /** This function with the opposite sign, so that a minimiser finds its maximum. */
  default SmoothFunction negated() {
    return (x, gradient) -> {
      double value = value(x, gradient);
      for (int i = 0; i < gradient.length; i++) {
        gradient[i] = -gradient[i];
      }
      return -value;
    };
  }
}
