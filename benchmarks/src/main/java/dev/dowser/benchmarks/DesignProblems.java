package dev.dowser.benchmarks;

import dev.dowser.core.Evaluation;
import dev.dowser.core.Outcome;
import dev.dowser.core.Prior;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.numerics.Designs;
import dev.dowser.core.numerics.StandardNormal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;

/**
 * Designs under uncertainty with known optima. Youn and Choi's problem and the cantilever are from
 * the literature, and benchmarks/scripts/design-optima.py computes the optima of the others.
 */
final class DesignProblems {
  private static final int TRUTH_SAMPLE = 1 << 17;

  /**
   * One problem. The simulator takes the parameters as built, then the uncertain inputs, and gives
   * the outputs y, g1, g2 and so on.
   *
   * @param truth the true mean of y at a design, then the true probability of each chance
   */
  record Case(
      String name,
      int budget,
      double optimum,
      List<Double> limits,
      Supplier<StudyBuilder> study,
      UnaryOperator<double[]> simulator,
      UnaryOperator<double[]> truth) {
    Outcome simulate(Evaluation run) {
      Map<String, Double> named = new LinkedHashMap<>();
      for (double output : simulator.apply(run.point().reals())) {
        named.put(named.isEmpty() ? "y" : "g" + named.size(), output);
      }
      return Outcome.of(named);
    }
  }

  private DesignProblems() {}

  static List<Case> all() {
    return List.of(younChoi(), cantilever(), wavy(), beam(), shaft(), wells());
  }

  private static Case younChoi() {
    return new Case(
        "youn-choi",
        40,
        6.729,
        List.of(1.35e-3, 1.35e-3, 1.35e-3),
        () ->
            Study.minimize(pair(0, 10, 0, 10))
                .scatter("a", 0.3)
                .scatter("b", 0.3)
                .constraint("P(g1 < 0) <= 1.35e-3")
                .constraint("P(g2 < 0) <= 1.35e-3")
                .constraint("P(g3 < 0) <= 1.35e-3"),
        x ->
            new double[] {
              x[0] + x[1],
              x[0] * x[0] * x[1] / 20 - 1,
              square(x[0] + x[1] - 5) / 30 + square(x[0] - x[1] - 12) / 120 - 1,
              80 / (x[0] * x[0] + 8 * x[1] + 5) - 1
            },
        d ->
            expectation(
                1,
                2,
                z -> {
                  double a = d[0] + 0.3 * z[0];
                  // g2 is a parabola in b, and negative between its roots.
                  double middle = (8 - 3 * a) / 5;
                  double half = Math.sqrt(Math.max(0, 24 - 0.16 * square(2 * a - 17)));
                  return new double[] {
                    d[0] + d[1],
                    cdf((20 / (a * a) - d[1]) / 0.3),
                    cdf((middle + half - d[1]) / 0.3) - cdf((middle - half - d[1]) / 0.3),
                    cdf((d[1] - (75 - a * a) / 8) / 0.3)
                  };
                }));
  }

  static Case cantilever() {
    Space uncertain =
        Space.builder()
            .real("R", Prior.normal(4e4, 2e3))
            .real("E", Prior.normal(2.9e7, 1.45e6))
            .real("X", Prior.normal(500, 100))
            .real("Y", Prior.normal(1000, 100))
            .build();
    UnaryOperator<double[]> simulator =
        x ->
            new double[] {
              x[0] * x[1],
              600 * x[5] / (x[0] * x[1] * x[1]) + 600 * x[4] / (x[0] * x[0] * x[1]),
              4e6 / (x[3] * x[0] * x[1]) * Math.hypot(x[5] / (x[1] * x[1]), x[4] / (x[0] * x[0]))
            };
    return new Case(
        "cantilever",
        80,
        9.51,
        List.of(1.35e-3, 1.35e-3),
        () ->
            Study.minimize(pair(1, 4, 1, 4))
                .uncertain(uncertain)
                .constraint("P(g1 > R) <= 1.35e-3")
                .constraint("P(g2 > 2.2535) <= 1.35e-3"),
        simulator,
        d ->
            expectation(
                2,
                2,
                z -> {
                  double[] y =
                      simulator.apply(
                          new double[] {d[0], d[1], 0, 1, 500 + 100 * z[0], 1000 + 100 * z[1]});
                  return new double[] {
                    y[0], cdf((y[1] - 4e4) / 2e3), cdf((y[2] / 2.2535 - 2.9e7) / 1.45e6)
                  };
                }));
  }

  // The limit state has three waves, each with a local optimum.
  private static Case wavy() {
    DoubleUnaryOperator edge = a -> 3.5 - 0.5 * a + 0.5 * Math.sin(3.5 * a);
    return new Case(
        "wavy",
        60,
        3.3731,
        List.of(1e-3),
        () ->
            Study.minimize(pair(0, 5, 0, 5))
                .scatter("a", 0.15)
                .scatter("b", 0.15)
                .uncertain(Space.builder().real("load", Prior.normal(0, 0.1)).build())
                .constraint("P(g1 < 0) <= 1e-3"),
        x -> new double[] {x[1] + 0.15 * x[0] * x[0], x[1] - edge.applyAsDouble(x[0]) - x[2]},
        d ->
            expectation(
                1,
                2,
                z -> {
                  double a = d[0] + 0.15 * z[0];
                  return new double[] {
                    d[1] + 0.15 * a * a, cdf((edge.applyAsDouble(a) - d[1]) / Math.hypot(0.15, 0.1))
                  };
                }));
  }

  // A timber beam's width and depth, with ten uncertain inputs of six families.
  private static Case beam() {
    Space uncertain =
        Space.builder()
            .real("dead", Prior.gamma(100, 1 / 0.06))
            .real("live", Prior.gumbelByMoments(4, 1.2))
            .real("point", Prior.gumbelByMoments(15, 4))
            .real("wind", Prior.weibull(2.5, 3))
            .real("axial", Prior.lognormal(Math.log(60), 0.2))
            .real("span", 5.9, 6.1)
            .real("loss", 0, 0.2, Prior.beta(3, 7))
            .real("creep", Prior.gamma(100, 1 / 0.015))
            .real("strength", Prior.lognormal(Math.log(30e3), 0.12))
            .real("modulus", Prior.lognormal(Math.log(11e6), 0.12))
            .build();
    UnaryOperator<double[]> simulator =
        x -> {
          double area = x[0] * x[1];
          double span = x[7];
          double bending = ((x[2] + x[3]) * span * span / 8 + x[4] * span / 4) * 6 / (area * x[1]);
          double sideways = x[5] * span * span / 8 * 6 / (area * x[0]);
          double sag =
              5 * (x[9] * x[2] + x[3]) * Math.pow(span, 4) / 384 + x[4] * Math.pow(span, 3) / 48;
          return new double[] {
            area,
            (bending + sideways + x[6] / area) / (1 - x[8]),
            sag * 12 / (area * x[1] * x[1] * x[11])
          };
        };
    GammaDistribution gamma = new GammaDistribution(100, 1);
    BetaDistribution beta = new BetaDistribution(3, 7);
    Map<Double, double[]> inputs = new HashMap<>();
    return new Case(
        "beam",
        120,
        0.0852393,
        List.of(1e-3, 1e-2),
        () ->
            Study.minimize(pair(0.1, 0.35, 0.3, 0.8))
                .uncertain(uncertain)
                .constraint("P(g1 > strength) <= 1e-3")
                .constraint("P(g2 > 0.012) <= 1e-2"),
        simulator,
        d ->
            expectation(
                8,
                1.2,
                z -> {
                  double[] x =
                      inputs.computeIfAbsent(
                          z[0],
                          unused ->
                              new double[] {
                                0,
                                0,
                                0.06 * gamma.inverseCumulativeProbability(cdf(z[0])),
                                gumbel(4, 1.2, z[1]),
                                gumbel(15, 4, z[2]),
                                3 * Math.pow(-StandardNormal.logCdf(-z[3]), 1 / 2.5),
                                60 * Math.exp(0.2 * z[4]),
                                5.9 + 0.2 * cdf(z[5]),
                                0.2 * beta.inverseCumulativeProbability(cdf(z[6])),
                                0.015 * gamma.inverseCumulativeProbability(cdf(z[7])),
                                0,
                                11e6
                              });
                  System.arraycopy(d, 0, x, 0, 2);
                  double[] y = simulator.apply(x);
                  return new double[] {
                    y[0], cdf(Math.log(y[1] / 30e3) / 0.12), cdf(Math.log(y[2] / 0.012) / 0.12)
                  };
                }));
  }

  // A hollow shaft's diameter and wall, which may yield or buckle.
  private static Case shaft() {
    Space uncertain =
        Space.builder()
            .real("torque", Prior.gumbelByMoments(1200, 150))
            .real("moment", Prior.lognormal(Math.log(800), 0.15))
            .real("strength", Prior.lognormal(Math.log(350), 0.06))
            .real("quality", Prior.lognormal(0, 0.1))
            .build();
    UnaryOperator<double[]> simulator =
        x -> {
          double modulus =
              Math.PI * (Math.pow(x[0], 4) - Math.pow(x[0] - 2 * x[1], 4)) / (32 * x[0]);
          return new double[] {
            Math.PI * x[1] * (x[0] - x[1]),
            1e3 * Math.sqrt(x[3] * x[3] + 0.75 * x[2] * x[2]) / modulus,
            40 * x[5] * Math.pow(x[1], 2.5) * Math.sqrt(x[0])
          };
        };
    return new Case(
        "shaft",
        80,
        471.28,
        List.of(1e-5),
        () ->
            Study.minimize(pair(40, 100, 1.5, 8))
                .scatter("a", 0.2)
                .scatter("b", 0.05)
                .uncertain(uncertain)
                .constraint("P(g1 > strength or torque > g2) <= 1e-5"),
        simulator,
        d ->
            expectation(
                4,
                2,
                z -> {
                  double torque = gumbel(1200, 150, z[2]);
                  double[] y =
                      simulator.apply(
                          new double[] {
                            d[0] + 0.2 * z[0],
                            d[1] + 0.05 * z[1],
                            torque,
                            800 * Math.exp(0.15 * z[3]),
                            0,
                            1
                          });
                  double yields = cdf(Math.log(y[1] / 350) / 0.06);
                  double buckles = cdf(Math.log(torque / y[2]) / 0.1);
                  return new double[] {
                    Math.PI * (d[1] * (d[0] - d[1]) - 0.05 * 0.05),
                    yields + buckles - yields * buckles
                  };
                }));
  }

  // The study starts in the narrow well, which is twice as deep. A normal blurs each in closed
  // form.
  private static Case wells() {
    ToDoubleBiFunction<double[], Double> blurred =
        (x, sd) -> 3 - 2 * well(x, 0.2, 0.25, 0.05, sd) - well(x, 0.7, 0.65, 0.2, sd);
    return new Case(
        "wells",
        60,
        blurred.applyAsDouble(new double[] {0.7, 0.65}, 0.08),
        List.of(),
        () ->
            Study.minimize(pair(0, 1, 0, 1))
                .scatter("a", 0.08)
                .scatter("b", 0.08)
                .start(Map.of("a", 0.2, "b", 0.25)),
        x -> new double[] {blurred.applyAsDouble(x, 0.0)},
        d -> new double[] {blurred.applyAsDouble(d, 0.08)});
  }

  private static double well(double[] x, double a, double b, double width, double sd) {
    double variance = width * width + sd * sd;
    return width
        * width
        / variance
        * Math.exp(-(square(x[0] - a) + square(x[1] - b)) / (2 * variance));
  }

  // Over standard normal scores, by a widened and weighted Sobol sample.
  private static double[] expectation(
      int dimension, double widening, UnaryOperator<double[]> function) {
    double[] sums = new double[function.apply(new double[dimension]).length];
    double total = 0;
    for (double[] uniform : Designs.sobol(TRUTH_SAMPLE, dimension, 0).rows()) {
      double[] z = Arrays.stream(uniform).map(u -> widening * StandardNormal.quantile(u)).toArray();
      double weight =
          Math.exp(-(1 - 1 / square(widening)) * Arrays.stream(z).map(s -> s * s).sum() / 2);
      double[] values = function.apply(z);
      Arrays.setAll(sums, i -> sums[i] + weight * values[i]);
      total += weight;
    }
    double all = total;
    return Arrays.stream(sums).map(sum -> sum / all).toArray();
  }

  private static Space pair(double lowA, double highA, double lowB, double highB) {
    return Space.builder().real("a", lowA, highA).real("b", lowB, highB).build();
  }

  private static double gumbel(double mean, double sd, double z) {
    return mean
        - sd * Math.sqrt(6) / Math.PI * (0.5772156649 + Math.log(-StandardNormal.logCdf(z)));
  }

  private static double cdf(double z) {
    return StandardNormal.cdf(z);
  }

  private static double square(double x) {
    return x * x;
  }
}
