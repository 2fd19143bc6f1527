package dev.dowser.gp.bound;

import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.Trigamma;

/**
 * The optimality gap, or how far the function lies below a value that it is known to reach: a
 * prior, and a family q(a, b) with which to approximate the posterior.
 */
interface OptimalityGap {
  /** The largest possible gap; perhaps infinite. */
  double width();

  /** The mean of the prior. */
  double typical();

  /** The b / a at which q has this mean. */
  double ratioFor(double mean);

  Term mean(double a, double b);

  Term variance(double a, double b);

  /** KL(q ‖ prior). */
  Term divergence(double a, double b);

  double draw(double a, double b, RandomGenerator random);

  /** A property of q, with its derivatives. */
  record Term(double value, double byA, double byB) {}

  /** An exponential prior, and a gamma q of shape a and rate b. */
  record Unlimited(double rate) implements OptimalityGap {
    @Override
    public double width() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public double typical() {
      return 1 / rate;
    }

    @Override
    public double ratioFor(double mean) {
      return 1 / mean;
    }

    @Override
    public Term mean(double a, double b) {
      return new Term(a / b, 1 / b, -a / (b * b));
    }

    @Override
    public Term variance(double a, double b) {
      return new Term(a / (b * b), 1 / (b * b), -2 * a / (b * b * b));
    }

    @Override
    public Term divergence(double a, double b) {
      return new Term(
          (a - 1) * Digamma.value(a) - LogGamma.value(a) + Math.log(b / rate) + a * (rate / b - 1),
          (a - 1) * Trigamma.value(a) + rate / b - 1,
          (1 - a * rate / b) / b);
    }

    @Override
    public double draw(double a, double b, RandomGenerator random) {
      return new GammaDistribution(random, a, 1 / b).sample();
    }
  }

  /** The width times a variable whose prior is Beta(1, α), and whose q is Beta(a, b). */
  record Limited(double width, double alpha) implements OptimalityGap {
    // From here on the differences of ψ would cancel, and two terms of their series are enough.
    private static final double LARGE = 1e5;

    @Override
    public double typical() {
      return width / (1 + alpha);
    }

    @Override
    public double ratioFor(double mean) {
      return width / mean - 1;
    }

    @Override
    public Term mean(double a, double b) {
      double sum = a + b;
      return new Term(width * a / sum, width * b / (sum * sum), -width * a / (sum * sum));
    }

    @Override
    public Term variance(double a, double b) {
      double sum = a + b;
      double variance = width * width * a * b / (sum * sum * (sum + 1));
      double bySum = 2 / sum + 1 / (sum + 1);
      return new Term(variance, variance * (1 / a - bySum), variance * (1 / b - bySum));
    }

    @Override
    public Term divergence(double a, double b) {
      double shared = Trigamma.value(a + b);
      return new Term(
          -LogBeta.value(a, b)
              - Math.log(alpha)
              - (a - 1) * digammaDifference(a, b)
              - (b - alpha) * digammaDifference(b, a),
          (a - 1) * trigammaDifference(a, b) - (b - alpha) * shared,
          (b - alpha) * trigammaDifference(b, a) - (a - 1) * shared);
    }

    @Override
    public double draw(double a, double b, RandomGenerator random) {
      double first = new GammaDistribution(random, a, 1).sample();
      double second = new GammaDistribution(random, b, 1).sample();
      return width * first / Math.max(first + second, Double.MIN_NORMAL);
    }

    // ψ(x + h) - ψ(x).
    private static double digammaDifference(double x, double h) {
      return x < LARGE
          ? Digamma.value(x + h) - Digamma.value(x)
          : Math.log1p(h / x) + h / (2 * x * (x + h));
    }

    // ψ'(x) - ψ'(x + h).
    private static double trigammaDifference(double x, double h) {
      return x < LARGE
          ? Trigamma.value(x) - Trigamma.value(x + h)
          : h / (x * (x + h)) * (1 + (1 / x + 1 / (x + h)) / 2);
    }
  }
}
