package dev.dowser.problems.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.dowser.core.Parameter;
import dev.dowser.problems.builtin.KnownEvent;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.GumbelDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.junit.jupiter.api.Test;

/**
 * Integrates each problem's own function, with the distributions and Sobol points of Commons Math
 * in place of Dowser's.
 */
class StatedProbabilityTest {
  @Test
  void fourBranch() {
    FourBranch problem = new FourBranch();
    check(problem, byCounting(problem, problem::value));
  }

  @Test
  void islands() {
    Islands problem = new Islands();
    check(problem, byCounting(problem, problem::value));
  }

  @Test
  void beam() {
    Beam problem = new Beam();
    check(problem, byConditioning(problem, problem::value, 1));
  }

  @Test
  void spring() {
    Spring problem = new Spring();
    check(problem, byConditioning(problem, problem::value, 4));
  }

  @Test
  void borehole() {
    Borehole problem = new Borehole();
    check(problem, byConditioning(problem, problem::value, 0));
  }

  // The function depends on s along the trough's normal and on the distance r from that line, whose
  // square is χ² with 9 degrees of freedom. The bounds cut off at most 2e-8, which is left in.
  @Test
  void trough10() {
    Trough10 problem = new Trough10();
    double[] along = new double[10];
    Arrays.setAll(along, i -> 1.0 / (i + 1));
    double norm = Math.sqrt(Arrays.stream(along).map(v -> v * v).sum());
    double[] across = Arrays.copyOf(new double[] {1 / Math.sqrt(5), -2 / Math.sqrt(5)}, 10);
    RealDistribution normal = new NormalDistribution();
    RealDistribution squared = new ChiSquaredDistribution(9);
    double sum = 0;
    for (int node = -800; node < 800; node++) {
      double s = (node + 0.5) / 100;
      DoublePredicate fails =
          r -> {
            double[] x = new double[10];
            Arrays.setAll(x, i -> s * along[i] / norm + r * across[i]);
            return problem.event().orElseThrow().holds(problem.value(x));
          };
      double r = fails.test(0) ? 0 : crossing(fails, 0, 20);
      sum += normal.density(s) / 100 * (1 - squared.cumulativeProbability(r * r));
    }
    check(problem, sum);
  }

  private static void check(KnownEvent problem, double integral) {
    assertThat(problem.probability()).isCloseTo(integral, withinPercentage(0.5));
  }

  private static double byCounting(KnownEvent problem, ToDoubleFunction<double[]> function) {
    Predicate<double[]> fails = failure(problem, function);
    return mean(inputs(problem), -1, 1 << 18, x -> fails.test(x) ? 1 : 0);
  }

  /** Integrates exactly along one axis, on which the event's boundary is crossed at most once. */
  private static double byConditioning(
      KnownEvent problem, ToDoubleFunction<double[]> function, int axis) {
    Predicate<double[]> fails = failure(problem, function);
    List<Input> inputs = inputs(problem);
    Input input = inputs.get(axis);
    return mean(
        inputs,
        axis,
        1 << 16,
        x -> {
          DoublePredicate failsAt =
              value -> {
                x[axis] = value;
                return fails.test(x);
              };
          double below = input.cdf(crossing(failsAt, input.low, input.high));
          return failsAt.test(input.low) ? below : 1 - below;
        });
  }

  private static Predicate<double[]> failure(
      KnownEvent problem, ToDoubleFunction<double[]> function) {
    return x -> problem.event().orElseThrow().holds(function.applyAsDouble(x));
  }

  /** Where the condition stops being as it is at {@code low}; {@code high} if it never does. */
  private static double crossing(DoublePredicate condition, double low, double high) {
    boolean atLow = condition.test(low);
    if (condition.test(high) == atLow) {
      return high;
    }
    double from = low;
    for (double step = (high - low) / 2; step > 1e-6 * (high - low); step /= 2) {
      from += condition.test(from + step) == atLow ? step : 0;
    }
    return from;
  }

  /** The mean under the priors of all axes but one, by importance sampling. */
  private static double mean(
      List<Input> inputs, int skipped, int count, ToDoubleFunction<double[]> integrand) {
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(inputs.size());
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double[] x = sobol.nextVector();
      double weight = 1.0 / count;
      for (int axis = 0; axis < x.length; axis++) {
        Input input = inputs.get(axis);
        x[axis] = input.proposal.inverseCumulativeProbability(x[axis] + 0.5 / count);
        weight *= axis == skipped ? 1 : input.density(x[axis]) / input.proposal.density(x[axis]);
      }
      sum += weight > 0 ? weight * integrand.applyAsDouble(x) : 0;
    }
    return sum;
  }

  private static List<Input> inputs(KnownEvent problem) {
    return problem.space().varying().stream()
        .map(each -> new Input((Parameter.Range) each))
        .toList();
  }

  /** A parameter's prior, read from its description and cut to its bounds. */
  private static final class Input {
    final double low;
    final double high;
    final RealDistribution proposal;
    private final RealDistribution whole;
    private final double origin;
    private final double unit;
    private final double below;
    private final double mass;

    Input(Parameter.Range range) {
      low = range.low();
      high = range.high();
      String[] words = range.prior().toString().split("[(), ]+", -1);
      double[] p =
          Arrays.stream(words)
              .skip(1)
              .filter(word -> !word.isEmpty())
              .mapToDouble(Double::parseDouble)
              .toArray();
      whole =
          switch (words[0]) {
            case "uniform" -> new UniformRealDistribution(low, high);
            case "normal" -> new NormalDistribution(p[0], p[1]);
            case "lognormal" -> new LogNormalDistribution(p[0], p[1]);
            case "gumbel" -> new GumbelDistribution(p[0], p[1]);
            case "weibull" -> new WeibullDistribution(p[0], p[1]);
            case "triangular" -> new TriangularDistribution(low, p[0], high);
            case "beta" -> new BetaDistribution(p[0], p[1]);
            default -> throw new IllegalArgumentException(words[0]);
          };
      proposal =
          switch (words[0]) {
            case "normal" -> new NormalDistribution(p[0], 2 * p[1]);
            case "lognormal" -> whole;
            default -> new UniformRealDistribution(low, high);
          };
      origin = whole instanceof BetaDistribution ? low : 0;
      unit = whole instanceof BetaDistribution ? high - low : 1;
      below = whole.cumulativeProbability((low - origin) / unit);
      mass = whole.cumulativeProbability((high - origin) / unit) - below;
    }

    double density(double x) {
      return x < low || x > high ? 0 : whole.density((x - origin) / unit) / unit / mass;
    }

    double cdf(double x) {
      return (whole.cumulativeProbability((x - origin) / unit) - below) / mass;
    }
  }
}
